"""CityGML and plain GML."""
