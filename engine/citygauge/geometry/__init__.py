"""Geometric algorithms over whole arrays. They know nothing of files or rules."""
