"""Two spellings of one word: the pairs of words that nearly match, and how likely each is one."""
