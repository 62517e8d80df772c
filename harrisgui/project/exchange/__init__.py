"""Tables and lexicons in, exports out."""
