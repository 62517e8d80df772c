"""The Analogies tab."""
