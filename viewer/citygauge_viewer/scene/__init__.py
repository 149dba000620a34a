"""What is drawn: layers, colours, marks and the camera."""
