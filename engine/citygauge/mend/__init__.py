"""From findings to edits. The package is not called `repair`, since `citygauge.repair` is the function."""
