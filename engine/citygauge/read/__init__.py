"""From files to batches of geometry tables."""
