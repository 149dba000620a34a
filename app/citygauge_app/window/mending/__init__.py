"""Mending in the window: what is offered for the selection, what has been accepted, and the thread that works on it."""
