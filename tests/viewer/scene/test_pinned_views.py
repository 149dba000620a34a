"""A pinned view finds its place again, whatever else is open."""

from dataclasses import replace

import numpy as np
import pytest

import gml
from citygauge.profiles import make_settings
from citygauge.run import pipeline
from citygauge_viewer.city.arriving.intake import city_of
from citygauge_viewer.scene.camera import View
from citygauge_viewer.scene.look import Colouring, Look
from citygauge_viewer.scene.pins import Sight, pinned, sight_of
from shapes import box, mapped
from viewer import towns


def pin_of(city, look=None):
    selection = towns.problem(city, 302)
    view = View(tuple(city.problems.spot[selection.problem]), 40.0)
    return pinned(city, Sight(view, look or Look(), selection), "heading", "detail", "")


def test_a_view_in_degrees_is_kept_in_degrees_and_found_on_the_map_of_another_file(tmp_path):
    faces = mapped(box(), lambda p: (50.0 + p[1] * 1e-5, 9.0 + p[0] * 1e-5, p[2]))[1:]
    (degrees := tmp_path / "degrees.gml").write_text(gml.city(gml.house(faces), srs="urn:ogc:def:crs:EPSG::4979"))
    near = mapped(box(), lambda p: (500_100 + p[0], 5_538_600 + p[1], p[2]))
    metres = towns.write(tmp_path / "metres.gml", [gml.house(near, "other")])
    alone, both = (city_of(pipeline.run(paths, make_settings())) for paths in ([degrees], [metres, degrees]))
    for source, target in ((alone, both), (both, alone)):
        assert pin_of(source).target == pytest.approx((50.00005, 9.00005, 0), abs=6e-5)
        sight = sight_of(target, pin_of(source))
        assert sight.selection == towns.problem(target, 302)
        assert sight.view.target == pytest.approx(target.problems.spot[sight.selection.problem], abs=1e-3)


def test_a_mended_finding_leaves_its_feature_selected():
    mended = towns.city_of([towns.house("floorless", towns.block(30))])
    selection = sight_of(mended, pin_of(towns.city_of(towns.street()))).selection
    assert (selection.problem, mended.ids[selection.feature]) == (-1, "floorless")


def test_a_city_elsewhere_has_no_such_view():
    elsewhere = towns.city_of([towns.house("floorless", towns.block(30_000))])
    assert sight_of(elsewhere, pin_of(towns.city_of(towns.street()))) is None


def test_what_this_release_does_not_know_of_a_look_is_left_as_it_is():
    city = towns.city_of(towns.street())
    odd = (("colouring", "sepia"), ("xray", True), ("edges", "no"), ("lod", "7"), ("snow", 1), ("explode", 9.0))
    assert sight_of(city, replace(pin_of(city), look=odd), dark=True).look == Look(xray=True, explode=1.0, dark=True)
    look = Look(colouring=Colouring.SURFACE, lod="2", normals=True)
    assert sight_of(city, pin_of(city, replace(look, dark=True))).look == look
    assert np.isfinite(pin_of(city).target).all()
