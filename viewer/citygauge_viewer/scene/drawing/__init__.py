"""What the graphics card is given, and what a pixel of it shows."""
