"""LIFT 0.13, for FieldWorks and WeSay."""
