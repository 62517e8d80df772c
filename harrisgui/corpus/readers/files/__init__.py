"""From a file's bytes to text, tables or XML, within the limits."""
