"""Editing CityJSON and CityJSONSeq."""
