"""The sample town that comes with the program."""

from importlib import resources


def sample_town() -> str:
    return str(resources.files("citygauge_assets") / "sample-town.gml")
