"""The text: documents, units, tokens and concordance, and the readers that supply it."""
