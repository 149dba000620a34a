"""The first step of the ladder: rings, holes and lines, each on its own."""
