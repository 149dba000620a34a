"""The illustrated report, as HTML and as PDF."""
