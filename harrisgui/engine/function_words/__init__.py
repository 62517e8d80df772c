"""Labels each occurrence v, a function word, or P, a content word."""
