"""Reads the morphs, glosses, translations and times of an interlinear text."""
