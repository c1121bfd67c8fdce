"""One file that holds a whole database, and restores into SQLite or PostgreSQL."""
