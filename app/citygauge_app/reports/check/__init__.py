"""The illustrated report of a check."""
