"""Looking into the text that a batch was read from, for the window."""
