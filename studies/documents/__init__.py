"""Results on paper: wording, figures and PDF rendering. Needs no database."""
