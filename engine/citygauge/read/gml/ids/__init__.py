"""The ids of a whole file, kept as hashes."""
