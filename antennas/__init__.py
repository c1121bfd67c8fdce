"""The antenna catalog."""
