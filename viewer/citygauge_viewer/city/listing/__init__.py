"""Which problems are listed, with which marks, and in which order."""
