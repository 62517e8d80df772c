"""Branching entropy, and the segmenters that find words with it."""
