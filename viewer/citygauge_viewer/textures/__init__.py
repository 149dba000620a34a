"""The images that a model names: finding them, decoding them and packing them for the graphics card."""
