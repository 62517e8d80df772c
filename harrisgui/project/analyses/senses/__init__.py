"""The steps by which the user changes their mind about entries, senses and glosses."""
