"""The middle panel, which shows the scene."""
