import json

import numpy as np

import gml
from citygauge.model.hand_edits import FaceName
from citygauge.profiles import make_settings
from citygauge.run import pipeline
from citygauge_viewer.city.arriving import intake
from citygauge_viewer.city.mended.naming import face_name, home_of
from shapes import SQUARE, moved
from viewer import towns


def names(city):
    return [(city.ids[home_of(city, face)], face_name(city, face)) for face in range(len(city.faces))]


def test_doubled_ids_are_counted_within_their_feature_and_a_line_has_no_name():
    twins = [gml.polygon(moved([SQUARE], (0, 0, z)), id="a") for z in (0, 1)]
    features = [gml.generic(gml.multi_surface(twins), name) for name in ("f1", "f2")]
    assert names(towns.city_of([*features, gml.generic(gml.line(SQUARE), "f3")])) == [
        *((feature, FaceName("a", ordinal)) for feature in ("f1", "f2") for ordinal in (0, 1)),
        ("f3", FaceName("")),
    ]


def test_each_placement_of_a_template_names_the_one_polygon(tmp_path):
    placed = {"type": "GeometryInstance", "template": 0, "transformationMatrix": np.eye(4).ravel().tolist()}
    objects = {f"t{n}": {"type": "CityFurniture", "geometry": [{**placed, "boundaries": [n]}]} for n in (0, 1)}
    templates = {
        "templates": [{"type": "MultiSurface", "lod": "2", "boundaries": [[[0, 1, 2, 3]]]}],
        "vertices-templates": SQUARE,
    }
    city = {"type": "CityJSON", "version": "2.0", "CityObjects": objects, "vertices": [[0, 0, 0], [20, 0, 0]]}
    (path := tmp_path / "a.json").write_text(json.dumps({**city, "geometry-templates": templates}))
    assert (
        names(intake.city_of(list(pipeline.run([str(path)], make_settings())))) == [("t0", FaceName("t0/polygon1"))] * 2
    )
