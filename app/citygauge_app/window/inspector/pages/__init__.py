"""The upper half: a page for a finding, a feature, or the files as a whole."""
