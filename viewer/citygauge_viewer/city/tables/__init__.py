"""The columns and rows that a city is made of."""
