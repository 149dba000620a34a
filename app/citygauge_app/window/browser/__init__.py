"""The left panel, which lists problems and features."""
