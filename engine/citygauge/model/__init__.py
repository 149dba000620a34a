"""Plain data: geometry tables, meshes, findings and settings."""
