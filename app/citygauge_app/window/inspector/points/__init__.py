"""The table of a ring's points, with the ways to other rings and the edits by hand."""
