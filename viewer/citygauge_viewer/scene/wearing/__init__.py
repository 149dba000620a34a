"""Materials and textures, made ready to be drawn."""
