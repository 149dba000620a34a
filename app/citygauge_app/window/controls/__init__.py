"""What the user can ask for, and the bars and buttons that offer it."""
