"""The window's GeoPackage."""

import os
from dataclasses import replace

import numpy as np
import pytest

import gml
from citygauge.model.findings import Novelty
from citygauge.profiles import make_settings
from citygauge.report.files import SaveError
from citygauge.run import pipeline
from citygauge_app.cli import main
from citygauge_app.handing_on import write_geopackage
from citygauge_viewer.city.arriving import intake
from citygauge_viewer.city.listing.triage import Triage
from citygauge_viewer.city.mended.versions import Versions
from geopackages import layers_of
from places import JENA, TOKYO, house_in
from shapes import UTM, moved
from viewer.later import add_versions
from viewer.towns import block, city_of, house, street, with_flipped, write


@pytest.fixture
def target(tmp_path):
    return tmp_path / "window.gpkg"


def handed_on(city, target, triage=None, wanted=None, tops=None, progress=lambda _: None):
    wanted = np.ones(len(city.problems), bool) if wanted is None else wanted
    tops = np.ones(len(city.features), bool) if tops is None else tops
    write_geopackage(city, triage or Triage.of(city), wanted, tops, target, progress)
    return layers_of(target)


@pytest.mark.parametrize("step", [1, -1])
def test_it_is_that_of_the_command_line_wherever_the_scene_has_put_things(tmp_path, target, step):
    path = gml.generic(gml.line(moved([(0, 0, 0), (4, 4, 0), (4, 0, 0), (0, 4, 0)], UTM)), "path")
    tiles = [
        [house_in("EPSG:25832", JENA)],
        [house_in("EPSG:31468", JENA, True, east=20), house_in("EPSG:4258", JENA, True, "other", 40)],
        [house_in("EPSG:4978", JENA, True, east=60)],
        [house_in("EPSG:6697", TOKYO, True)],
        [house_in("EPSG:25832", TOKYO, claimed="site")],
        [*street(), path, gml.building(id="bare"), house("sound", block(90))],
        [],
    ][::step]
    paths = [write(tmp_path / f"{number}.gml", tile) for number, tile in enumerate(tiles)]
    main(["validate", *paths, "--report", str(tmp_path / "command.gpkg")])
    expected = layers_of(tmp_path / "command.gpkg")
    found = handed_on(intake.city_of(pipeline.run(paths, make_settings())), target)
    assert list(found) == list(expected) and len(found) == 12
    for name, layer in expected.items():
        assert found[name].crs == layer.crs
        for row, other in zip(layer.rows, found[name].rows, strict=True):
            shape, other_shape = row.pop("shape"), other.pop("shape")
            assert row == other
            if shape or other_shape:
                assert shape.hausdorff_distance(other_shape) < (1e-7 if layer.crs.is_geographic else 0.005)


def test_only_what_is_wanted_is_written_with_its_marks_and_its_state_as_checked(target):
    city = city_of([*street(), house("both", with_flipped(block(90), 2)[1:])])
    gaps = city.problems.code == 302
    accepted, new = np.flatnonzero(gaps).tolist()
    marks = {
        accepted: replace(city.findings[accepted], novelty=Novelty.KNOWN, accepted="A shed"),
        new: replace(city.findings[new], novelty=Novelty.NEW),
    }
    tops = np.isin(np.arange(len(city.features)), city.problems.top[gaps])
    findings, features = handed_on(city, target, Triage.of(city, marks), gaps, tops).values()
    assert [(row["feature"], row["code"], row["novelty"], row["accepted"]) for row in findings.rows] == [
        ("floorless", 302, "known", "A shed"),
        ("both", 302, "new", None),
    ]
    assert [tuple(map(row.get, ("feature", "state", "codes", "new", "accepted"))) for row in features.rows] == [
        ("floorless", "errors", "302", 0, 1),
        ("both", "errors", "302 307", 1, 0),
    ]


def test_nothing_wanted_gives_empty_layers(target):
    city = city_of(street())
    layers = handed_on(city, target, None, np.zeros(len(city.problems), bool), np.zeros(len(city.features), bool))
    assert {name: layer.rows for name, layer in layers.items()} == {"findings": [], "features": []}


def test_a_mended_feature_stands_in_the_place_of_the_opened_one(tmp_path, target):
    city = city_of(street())
    versions, (sound, _, flipped) = Versions(city), street()
    mended = write(tmp_path / "later.gml", [sound, house("floorless", block(30, size=(20, 10, 10))), flipped])
    later, _ = add_versions(versions, city, mended)
    row = city.find("floorless")
    findings, features = handed_on(versions.city({row: later[row]}), target).values()
    assert findings.column("feature") == ["flipped"]
    assert [(row["state"], row["shape"].area) for row in features.rows] == [
        ("valid", 100),
        ("valid", 200),
        ("errors", 100),
    ]


def test_cancelling_at_any_step_leaves_the_old_file(target):
    city, steps = city_of(street(), street()), []
    handed_on(city, target, progress=steps.append)
    assert steps == sorted(steps) and 0 <= steps[0] < steps[-1] <= 1
    target.write_text("old")
    for allowed in range(len(steps)):
        left = [None] * allowed
        with pytest.raises(IndexError, match="pop from empty"):
            handed_on(city, target, progress=lambda _, left=left: left.pop())
        assert (target.read_text(), os.listdir(target.parent)) == ("old", [target.name])


def test_a_place_that_takes_no_file_is_named(tmp_path):
    with pytest.raises(SaveError, match="its folder does not exist"):
        handed_on(city_of(street()), tmp_path / "nowhere" / "a.gpkg")
