"""Icons, the sample town and report templates."""
