import numpy as np
import pytest

import gml
from citygauge.model.settings import Severity
from citygauge_viewer.city import revisions
from citygauge_viewer.city.arriving.intake import Intake
from citygauge_viewer.city.city import City
from citygauge_viewer.city.listing.search import Filter, matching
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.scene.colouring import in_shown_lod, shown_faces
from citygauge_viewer.scene.look import ALL_LODS, BEST_LOD
from shapes import UTM, moved
from viewer.towns import block, city_of, events_of, face, house, problem, street, two_lods


def shown_ids(city, lod):
    return {city.face_id(row) for row in np.flatnonzero(shown_faces(city, lod))}


def test_the_scene_lies_round_the_origin():
    assert np.abs(city_of(street()).shapes.points.xyz).max() < 100


def test_one_lod_is_shown_and_a_fault_in_another_is_known_to_be_hidden():
    city = city_of([two_lods()])
    assert shown_ids(city, BEST_LOD) == {f"fine{n}" for n in range(6)}
    assert shown_ids(city, "1") == {f"rough{n}" for n in range(5)}
    assert len(shown_ids(city, ALL_LODS)) == 11
    gap = np.array([problem(city, 302).problem])
    assert [in_shown_lod(city, gap, lod)[0] for lod in (BEST_LOD, "1")] == [False, True]


def test_a_polygon_of_both_a_solid_and_a_boundary_surface_is_drawn_once():
    floor, roof, *walls = block()
    solid = gml.tag("bldg:lod2Solid", gml.solid([floor, "#roof0", *walls]))
    city = city_of([gml.building(solid, gml.boundary("RoofSurface", [roof], "roof"))])
    assert len(city.shapes.triangles) == 12
    assert city.type_of(city.faces.feature[face(city, "roof0")]) == "RoofSurface"


def test_a_curve_beside_surfaces_is_a_detail_but_one_by_itself_is_always_drawn():
    curve = gml.line(moved([(0, 0, 0), (10, 0, 0)], UTM))
    footing = gml.tag("bldg:lod2TerrainIntersection", gml.tag("gml:MultiCurve", gml.tag("gml:curveMember", curve)))
    city = city_of([gml.building(gml.tag("bldg:lod2Solid", gml.solid(block())), footing), gml.generic(curve, "path")])
    assert [city.ids[top] for top in city.faces.top[city.shapes.faces.wire]] == ["path"]


def test_a_snapshot_stays_as_it_is_while_the_city_grows():
    city = city_of(street())
    still, intake = city.snapshot(), Intake(city)
    for event in events_of([house("later", block(200)[1:])]):
        intake.take(event)
    assert (len(still.tops), len(still.problems), len(still.shapes), len(still.models)) == (3, 2, 17, 1)
    assert (len(city.tops), len(city.problems), len(city.shapes), len(city.models)) == (4, 3, 22, 2)


def test_tiles_keep_their_places_and_a_second_version_stands_beside_the_first():
    tiles = city_of([house("a", block())], [house("a", block(500))])
    assert np.ptp(tiles.shapes.points.xyz[:, 0]) == pytest.approx(510)
    versions = city_of([house("a", block())], [house("a", block())])
    assert [model.moved for model in versions.models] == [False, True]
    assert versions.shapes.faces.low[6:, 0].min() > versions.shapes.faces.high[:6, 0].max()


@pytest.mark.parametrize(
    ("wanted", "features", "codes"),
    [
        (Filter(text="FLOOR"), ["floorless"], [302]),
        (Filter(text="sound_3"), ["sound"], []),
        (Filter(code=307), ["flipped"], [307]),
        (Filter(severity=Severity.WARNING), [], []),
        (Filter(lod="1"), ["both"], [302]),
        (Filter(feature_type="GenericCityObject"), ["slab"], []),
    ],
)
def test_filters(wanted, features, codes):
    city = city_of([*street(), two_lods(), gml.generic(gml.multi_surface(block(90)[:1]), "slab")])
    matches = matching(city, wanted)
    assert [city.ids[row] for row in np.flatnonzero(matches.tops)] == features
    assert city.problems.code[matches.problems].tolist() == codes


def test_findings_are_recognised_after_an_edit_that_shifts_their_lines():
    before = city_of(street())
    after = city_of([house("new", block(90)[:-1]), house("floorless", block(30)), street()[2]])
    after.models[0].path = before.models[0].path
    assert revisions.changes(before, after) == (1, 1)
    assert revisions.carried_over(problem(before, 307), before, after) == problem(after, 307)
    assert revisions.carried_over(problem(before, 302), before, after) == Selection(feature=after.find("floorless"))
    assert not revisions.carried_over(Selection(feature=before.find("sound")), before, after)


def test_a_reload_keeps_the_frame_unless_the_model_has_gone_elsewhere():
    first = city_of(street())
    for x, kept in ((40, True), (200_000, False)):
        intake = Intake(city := City(first))
        for event in events_of([house("a", block(x))]):
            intake.take(event)
        assert (city.origin is first.origin) == kept
        assert np.abs(city.shapes.points.xyz).max() < 100
