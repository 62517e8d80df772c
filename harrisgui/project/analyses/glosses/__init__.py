"""Glosses: an analysis under each word of the text."""
