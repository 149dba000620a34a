"""Closed shells against each other: where they overlap and where they touch."""
