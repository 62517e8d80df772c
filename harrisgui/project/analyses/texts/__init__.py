"""The texts themselves: which lines are chosen, what is known of them, and how far they are."""
