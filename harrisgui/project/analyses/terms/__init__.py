"""Terms: the words and phrases that mark a corpus."""
