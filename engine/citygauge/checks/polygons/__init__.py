"""Rings and single polygons (§2.2, §5, §6)."""
