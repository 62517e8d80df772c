"""How much the program takes in. Each limit is far above what a linguist brings."""

FILE_BYTES = 1_000_000_000
CORPUS_CHARACTERS = 250_000_000
FILES = 200_000
FORM_CHARACTERS = 1_000
DEPTH = 256  # of a tree, or an XML or RTF document
UNPACKED_BYTES = 1_000_000_000  # of a docx, an xlsx, an odt or an epub
TIERS = 1_000  # or markers, or columns, in one file
