"""Are these two spellings of one word?"""
