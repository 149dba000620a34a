"""Folders, archives and encodings, and telling what a file is."""
