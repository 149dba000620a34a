"""What decides which rows are listed, and in which order."""
