"""Reference systems: srsNames, units and axis order."""
