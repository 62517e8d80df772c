"""Reads a user's files: corpora, glossed texts, word lists and gold standards."""
