"""What edits by hand are made of."""
