"""What the pages of a study show about its license."""
