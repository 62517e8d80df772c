"""Formal analogies between words, and the morphs that they reveal."""
