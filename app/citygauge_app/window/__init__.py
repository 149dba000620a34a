"""The window. Its state is in `session`; the widgets are views of it."""
