"""The last step of the ladder: faces that cut each other, pinches, and separate pieces."""
