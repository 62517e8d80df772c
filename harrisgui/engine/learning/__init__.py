"""Learning from review: a correction to an analysis's prior, and the choice of what to ask."""
