"""What is behind a fault that a check has found: which numbers to change, and how. They never alter a verdict."""
