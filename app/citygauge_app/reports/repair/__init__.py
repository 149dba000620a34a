"""The illustrated report of a repair, as HTML and as PDF."""
