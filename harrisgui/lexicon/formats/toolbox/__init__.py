"""Toolbox's standard format markers, as the Multi-Dictionary Formatter names them."""
