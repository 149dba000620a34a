"""Putting reference systems together in one scene."""
