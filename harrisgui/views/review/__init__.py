"""What every review tab shares: the queue, the keys, the concordance and the note."""
