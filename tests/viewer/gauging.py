"""Cities from any text, and their corners."""

import tempfile
from dataclasses import replace
from pathlib import Path

from citygauge.profiles import make_settings
from citygauge.run import pipeline
from citygauge_viewer.city.arriving import intake
from citygauge_viewer.city.gauging.distances import Corner


def opened(*texts, severities=None):
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"model{n}.{'json' if text[0] == '{' else 'gml'}") for n, text in enumerate(texts)]
        for path, text in zip(paths, texts, strict=True):
            path.write_text(text, "utf-8")
        return intake.city_of(pipeline.run(paths, replace(make_settings(), severities=severities or {})))


def diagonal(city, first, second=None):
    """Of boxes: the south-west corner of one's floor, and the north-east corner of another's roof."""
    floor, roof = city.faces_of(first)[0], city.faces_of(first if second is None else second)[1]
    return Corner(int(floor), 3), Corner(int(roof), 2)
