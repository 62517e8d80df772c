"""Finds the words and phrases that mark a corpus out from general language."""
