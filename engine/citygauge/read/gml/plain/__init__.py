"""The fast reader, for the plain form that large files have."""
