"""Shells and composite surfaces (§9, §10, §13)."""
