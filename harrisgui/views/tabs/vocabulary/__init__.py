"""The queues that gather forms: headwords and terms."""
