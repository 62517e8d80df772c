"""Lexicon formats, a module for each. `table.py` lists them."""
