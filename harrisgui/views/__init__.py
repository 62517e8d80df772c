"""All of Qt. No linguistics and no SQL."""
