"""The checks: pure functions of a batch and the settings."""
