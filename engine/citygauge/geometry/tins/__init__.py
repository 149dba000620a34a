"""Triangulated terrain, seen from above."""
