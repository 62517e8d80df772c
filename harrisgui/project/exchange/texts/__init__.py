"""Follows the files of a corpus: texts that come, change and go."""
