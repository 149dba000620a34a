"""Reports, from findings alone."""
