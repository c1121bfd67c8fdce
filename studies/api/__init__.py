"""The JSON API. It is another entrance to the same records and services as the pages."""
