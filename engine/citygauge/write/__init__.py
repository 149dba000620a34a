"""From edits to text, for GML and for CityJSON."""
