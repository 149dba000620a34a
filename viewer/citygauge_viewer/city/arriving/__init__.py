"""How checked batches become rows of a city, each at its place."""
