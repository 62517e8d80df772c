"""Glosses words as the same words, and the same morphs, were glossed before."""
