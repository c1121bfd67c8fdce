"""The product's version, which every exhibit, revision and backup records."""

VERSION = "1.0.0"
