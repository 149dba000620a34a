"""The summary's table of files."""
