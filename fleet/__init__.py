"""Licenses after their first filing: grants, modifications, states, and many studies at once."""
