"""Findings and features on a map, as an OGC GeoPackage."""
