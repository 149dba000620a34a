"""The appearances of CityGML, read from the raw text, so that no tree of a whole piece is ever held."""
