"""What the window needs from Qt and the operating system."""
