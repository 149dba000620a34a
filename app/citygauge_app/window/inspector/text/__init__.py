"""What is quoted from the file: its text, a mend's changes to that, and attributes."""
