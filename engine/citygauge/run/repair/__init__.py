"""Repairing files: validate, mend in the workers, write, and validate again."""
