"""Figures as SVG, and figures in the other sense: numbers rounded for display."""
