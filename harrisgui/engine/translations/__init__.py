"""Which word of a line's free translation is this word?"""
