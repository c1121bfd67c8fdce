"""The forms of the study pages."""
