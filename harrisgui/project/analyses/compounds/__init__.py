"""Compounds, and their parts."""
