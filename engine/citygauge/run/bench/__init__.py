"""Mending step by step, as the window does: models stay open, and each step can be seen first and taken back."""
