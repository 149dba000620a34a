"""What is open, and its 3D scene. It uses no Qt, so it also renders off screen."""
