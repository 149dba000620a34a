"""A check held against the last delivery and against a review."""
