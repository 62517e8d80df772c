"""How the corpus uses the lexicon's entries."""
