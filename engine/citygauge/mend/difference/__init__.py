"""What the ladder has changed: as edits, in figures and in words."""
