"""The trees of problems and of features."""
