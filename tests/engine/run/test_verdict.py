import numpy as np

import gml
from checking import check, findings
from citygauge import Settings
from citygauge.model.events import CheckedBatch
from citygauge.run import pipeline
from examples import HOLE
from shapes import ELL, SQUARE, UTM, box, flat, flipped, moved

BENT = [[*SQUARE[:3], (0, 10, 1)]]


def test_each_feature_is_in_one_state():
    counts = check(
        gml.solid(box()),
        gml.solid(box()[1:], prefix="q"),
        gml.composite_surface(box(), "r"),
        gml.tag("gml:Surface", gml.tag("gml:patches", "<gml:Sphere/>")),
    ).counts
    assert (counts.valid_features, counts.invalid_features, counts.warned_features, counts.unchecked_features) == (
        1,
    ) * 4


def test_linked_polygon_is_reported_once_and_its_user_is_not_valid():
    report = check(gml.multi_surface([BENT]), gml.multi_surface(["#p0"]))
    assert [(each.code, each.feature) for each in report.findings if each.code != 801] == [(203, "f1")]
    assert [each.feature for each in report.not_checked] == ["f2"]
    assert (report.counts.polygons, report.counts.valid_features) == (1, 0)


def test_user_of_another_features_faulty_surface_is_not_valid():
    surface = gml.composite_surface([flipped(box()[1]), *box()[2:]], id="shared")
    assert check(surface, gml.multi_surface(["#shared"])).counts.valid_features == 0


def test_made_up_name_does_not_depend_on_other_features():
    nameless = gml.generic(gml.multi_surface([[SQUARE], BENT], prefix=None), "B7")
    assert findings(nameless)[0].polygons == findings(gml.solid(box()), nameless)[0].polygons == ("B7/polygon2",)


def test_mesh_covers_concave_faces_and_holes_and_outlines_broken_ones(tmp_path):
    faces = [[flat(ELL)], [SQUARE, flat(HOLE)], [flat([(0, 0), (10, 0), (0, 10), (10, 10)])]]
    (tmp_path / "a.gml").write_text(gml.city(gml.generic(gml.multi_surface(moved(faces, UTM)))), "utf-8")
    (batch,) = (each for each in pipeline.run([tmp_path / "a.gml"], Settings()) if isinstance(each, CheckedBatch))
    a, b, c = batch.mesh.points[batch.mesh.triangles].transpose(1, 0, 2)
    assert np.bincount(batch.mesh.triangle_face, np.cross(b - a, c - a)[:, 2] / 2, 3).tolist() == [64, 84, 0]
    assert np.diff(batch.mesh.face_offsets).tolist() == [1, 2, 1]
    assert batch.anchors[0].faces.tolist() == [2]
