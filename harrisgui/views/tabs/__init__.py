"""The tabs, each with the evidence that it shows."""
