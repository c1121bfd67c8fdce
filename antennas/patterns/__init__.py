"""Gain patterns: reading them, comparing them with the envelope, and plotting them."""
