"""Words, symbols and numbers: what a stretch of text says, before anything is made of it."""
