"""Morphs: how each word is cut, and the morphs that this gives."""
