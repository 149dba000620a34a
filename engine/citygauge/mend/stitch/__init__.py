"""The second step of the ladder: closing a shell, and turning its faces outward."""
