"""Places, lengths, areas and volumes, in the coordinates of the files and not in those of the scene."""
