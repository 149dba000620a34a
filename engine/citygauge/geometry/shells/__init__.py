"""Faces that share vertices: how they hang together, which way they point, and where they meet."""
