"""Readers of corpus files, one for each format."""
