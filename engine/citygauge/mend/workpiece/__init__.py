"""What the steps of the ladder work on, and how they look at it and try it."""
