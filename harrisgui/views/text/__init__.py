"""The running text, laid out only where it is seen, with a layer of evidence over it."""
