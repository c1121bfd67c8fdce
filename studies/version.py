"""The product's version, which every exhibit, revision and backup records."""

VERSION = "3.0.0"
