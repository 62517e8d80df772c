"""Each analysis with the decisions in force: its result, its queue and its steps."""
