"""What all reviewing shares: queues, and the steps that decisions make."""
