"""The third step of the ladder: making faces planar."""
