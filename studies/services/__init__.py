"""What a user can do, shared by the pages, the commands and the API."""
