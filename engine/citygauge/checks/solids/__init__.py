"""Solids against each other: cavities, CompositeSolids and the parts of a building (§10, §11)."""
