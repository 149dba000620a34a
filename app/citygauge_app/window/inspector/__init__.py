"""The right panel, which explains the selection."""
