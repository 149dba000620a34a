"""Lengths, areas and volumes, from the coordinates of the files and not from those of the scene."""
