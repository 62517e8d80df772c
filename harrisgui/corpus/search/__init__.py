"""Finds forms, phrases and patterns in the text, and what stands around them."""
