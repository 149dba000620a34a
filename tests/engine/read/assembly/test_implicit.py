"""Templates: checked once, drawn at every placement."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gml
import shapes
from checking import check_text
from citygauge.read import limits
from engine.read.reading import codes, draw, drawn_points, implicit, only, point, read
from gml import tag

BOX = shapes.box()
TEMPLATE = gml.solid(BOX, id="shape")
FAULTY = gml.solid([*BOX[:3], shapes.flipped(BOX[3]), *BOX[4:]], id="shape")


def row(template, count):
    places = [np.add(shapes.UTM, (100 * n, 0, 0)) for n in range(count)]
    return [gml.generic(implicit("#shape" if n else template, place), f"f{n}") for n, place in enumerate(places)]


def lowest_corners(batches):
    """Of the faces of each feature, in the order of the file."""
    return [
        (mesh.points[mesh.ring_offsets[mesh.face_offsets[mesh.use_face[mesh.use_feature == feature]]]]).min(0).tolist()
        for mesh in (batch.mesh for batch in batches)
        for feature in np.unique(mesh.use_feature)
    ]


@pytest.mark.parametrize("order", [1, -1])
def test_a_template_is_checked_once_and_drawn_at_every_placement(order, any_piece_size):
    report, batches = draw(gml.city(*row(FAULTY, 4)[::order]))
    assert (codes(report), only(report, 307).feature, report.counts.polygons) == ([307], "f0", 6)
    assert (report.counts.invalid_features, report.counts.unchecked_features) == (1, 3)
    assert lowest_corners(batches) == [[458_000 + 100 * n, 5_438_000, 100] for n in range(4)][::order]
    assert sum(len(batch.mesh.face_id) for batch in batches) == 24


def test_the_report_is_the_same_without_drawing():
    text = gml.city(*row(FAULTY, 4))
    drawn, checked = draw(text)[0], check_text(text)
    assert (drawn.findings, drawn.not_checked, drawn.counts) == (checked.findings, checked.not_checked, checked.counts)


def test_the_matrix_turns_scales_and_shifts():
    points = drawn_points(gml.city(gml.generic(implicit(TEMPLATE, matrix="0 -2 0 1  3 0 0 2  0 0 4 3  0 0 0 1"))))
    assert points.min(0) - shapes.UTM == pytest.approx([-19, 2, 3])
    assert points.max(0) - shapes.UTM == pytest.approx([1, 32, 43])


def test_a_template_is_checked_at_its_placed_size():
    tiny = gml.solid(shapes.box(high=(0.0005,) * 3))
    assert codes(read(implicit(tiny, matrix="1000 0 0 0 0 1000 0 0 0 0 1000 0 0 0 0 1"))) == []


def test_a_template_under_degrees_is_in_metres():
    points = drawn_points(gml.city(gml.generic(implicit(TEMPLATE, (35.6, 139.7, 5))), srs="EPSG:6697"))
    assert np.ptp(points, axis=0) == pytest.approx([10, 10, 10]) and points[:, 2].min() == 5


def test_a_link_to_a_whole_implicit_geometry_is_placed_too(any_piece_size):
    user = tag("gen:GenericCityObject", tag("gen:lod3ImplicitRepresentation", href="#whole"), id="user")
    report, batches = draw(gml.city(user, gml.generic(implicit(TEMPLATE, id="whole"))))
    assert codes(report) == [] and lowest_corners(batches) == [list(shapes.UTM)] * 2


def test_two_placements_in_one_property():
    points = drawn_points(gml.city(gml.generic(implicit(TEMPLATE) + implicit("#shape", (458_100, 5_438_000, 100)))))
    assert sorted(set(points[:, 0] - 458_000)) == [0, 10, 100, 110]


def test_a_linked_reference_point(any_piece_size):
    linked = implicit(TEMPLATE).replace(tag("referencePoint", point(shapes.UTM)), tag("referencePoint", href="#spot"))
    text = gml.city(gml.generic(linked), gml.generic(point(shapes.UTM, "spot"), "f2"))
    assert drawn_points(text).min(0).tolist() == list(shapes.UTM)
    assert codes(read(linked)) == [805]


@pytest.mark.parametrize(("matrix", "code"), [("1 0 0", 803), ("NaN " * 16, 804), ("1e300 " * 16, 804), ("a", 804)])
def test_a_bad_matrix_is_an_error_and_nothing_infinite_is_drawn(matrix, code):
    report, (batch,) = draw(gml.city(gml.generic(implicit(TEMPLATE, matrix=matrix))))
    assert codes(report) == [code] and np.isfinite(batch.mesh.points).all()


def test_a_library_object_is_reported_and_marked():
    shape = tag("ImplicitGeometry", tag("libraryObject", "tree.3ds"), tag("referencePoint", point(shapes.UTM)))
    report, (batch,) = draw(gml.city(gml.generic(shape)))
    assert "tree.3ds" in only(report, 904).message and report.counts.unchecked_features == 1
    assert batch.mesh.curve_points.tolist() == [list(shapes.UTM)]


def test_each_dead_template_link_is_reported():
    assert codes(read(implicit("#gone"), implicit("#gone"))) == [805, 805]


def test_a_forest_is_no_link_bomb():
    leaves = gml.multi_surface([[shapes.flat([(0, 0), (1, 0), (0, 1)], z)] for z in range(400)], None)
    report = check_text(gml.city(*row(leaves.replace(">", ' gml:id="shape">', 1), 1000)))
    assert (codes(report), report.counts.valid_features, report.counts.polygons) == ([], 1000, 400)


def test_placements_past_the_limit_are_drawn_as_boxes(monkeypatch):
    monkeypatch.setattr(limits, "PLACED_POINTS", 80)
    monkeypatch.setattr(limits, "PLACED_POINTS_FLOOR", 80)
    text = gml.city(*row(FAULTY, 10))
    report, (batch,) = draw(text)
    assert only(report, 904).message.startswith("6 placements") and report.findings == check_text(text).findings
    assert (len(batch.mesh.face_id), report.counts.unchecked_features) == (4 * 6, 9)
    last = batch.mesh.curve_points[batch.mesh.curve_offsets[5] :]
    assert (last.min(0).tolist(), last.max(0).tolist()) == ([458_900, 5_438_000, 100], [458_910, 5_438_010, 110])


def spelled(matrix):
    full = np.eye(4)
    full[:3, :3] = np.diag(matrix) if np.ndim(matrix) == 1 else matrix
    return " ".join(map(repr, full.ravel().tolist()))


def scaled(template, *matrices, anchor=shapes.UTM):
    """A feature for each matrix or triple of scales. The first defines the template."""
    return [
        gml.generic(implicit("#shape" if n else template, anchor, spelled(matrix)), f"f{n}")
        for n, matrix in enumerate(matrices)
    ]


def bent(height):
    return gml.composite_surface([[[(0, 0, 0), (1, 0, 0), (1, 1, height), (0, 1, 0)]]], id="shape")


def test_a_template_is_checked_as_its_defining_placement_stretches_it():
    assert codes(read(*scaled(bent(0.008), (20, 20, 1)))) == []
    finding = only(read(*scaled(bent(0.008), (1, 1, 20))), 203)
    assert finding.measured == pytest.approx(0.04, rel=0.02)
    assert np.ptp(finding.witnesses[0].points, axis=0)[2] == pytest.approx(0.04, rel=0.05)


@pytest.mark.parametrize(
    ("template", "scales", "code"),
    [
        (bent(0.008), (1, 1, 20), 203),
        (bent(0.008), (9, 9, 9), 203),
        (bent(0.008), (0.015, 1, 1), 204),
        (gml.solid(shapes.box(high=(1, 1, 0.004)), id="shape"), (0.1, 0.1, 0.1), 102),
        (bent(0.008), (2, 2, 3), None),
        (TEMPLATE, (0.05, 3, 40), None),
    ],
    ids=range(6),
)
def test_another_stretch_is_valid_only_if_the_verdict_carries_over(template, scales, code, any_piece_size):
    report = read(*scaled(template, (1, 1, 1), scales))
    assert (codes(report), report.counts.valid_features) == ([], 1 if code else 2)
    assert [(each.feature, code in each.codes) for each in report.not_checked] == ([("f1", True)] if code else [])


@settings(max_examples=25)
@given(st.floats(0, 0.03), st.tuples(*[st.sampled_from([0.0005, 0.02, 0.3, 1, 4, 30])] * 3))
def test_a_placement_that_counts_as_valid_is_valid_when_written_out(height, scales):
    corners = np.array([(0, 0, 0), (1, 0, 0), (1, 1, height), (0, 1, 0)]) * scales
    written_out = read(gml.composite_surface([[(corners + shapes.UTM).tolist()]]))
    report = read(*scaled(bent(height), (1, 1, 1), scales))
    assert report.counts.valid_features < 2 or codes(written_out) == []


@pytest.mark.parametrize("at", [0, 1])
@pytest.mark.parametrize(
    ("scales", "word"),
    [
        ((-1, 1, 1), "mirrors"),
        ((-2, -2, -2), "mirrors"),
        ((1, 1, 0), "flattens"),
        ((1, 1, 1e-7), "flattens"),
        ((0, 0, 0), "flattens"),
    ],
)
def test_a_placement_that_mirrors_or_flattens(scales, word, at, any_piece_size):
    matrices = [(-1, -1, 1), (1, 1, 1)]
    matrices.insert(at, scales)
    report = read(*scaled(TEMPLATE, *matrices))
    finding = only(report, 812)
    assert (codes(report), finding.feature, report.counts.valid_features) == ([812], f"f{at}", 2)
    witness = np.array(finding.witnesses[0].points) - shapes.UTM
    assert word in finding.message and witness.min(0) + witness.max(0) == pytest.approx(np.multiply(scales, 10))


def test_a_flat_template_needs_no_scale_across_it():
    report = read(*scaled(bent(0), (2, 2, 0), (1, 3, 0)))
    assert (codes(report), report.counts.valid_features) == ([], 2)


@settings(max_examples=25)
@given(st.lists(st.lists(st.integers(-2, 2), min_size=9, max_size=9), min_size=1, max_size=3))
def test_every_placement_is_drawn_where_its_matrix_puts_it(entries):
    matrices = np.reshape(entries, (-1, 3, 3)).astype(float)
    corners = np.array([corner for (ring,) in BOX for corner in [*ring, ring[0]]])
    expected = np.concatenate([corners @ matrix.T + shapes.UTM for matrix in matrices])
    assert np.allclose(drawn_points(gml.city(*scaled(TEMPLATE, *matrices))), expected, rtol=0, atol=1e-6)


@pytest.mark.parametrize("in_matrix", [False, True])
def test_a_template_or_its_matrix_may_be_in_degrees(in_matrix, any_piece_size):
    degrees = (1 / 110_950, 1 / 90_620, 1)  # of a metre, at this latitude
    size, scales = ((2, 3, 6), degrees) if in_matrix else (np.multiply((2, 3, 6), degrees).tolist(), (1, 1, 1))
    template = gml.solid(shapes.inside_out(shapes.box(high=size)), id="shape")  # latitude first is left-handed
    features = scaled(template, scales, scales, anchor=(35.6, 139.7, 5))
    report, batches = draw(gml.city(*features, srs="urn:ogc:def:crs:EPSG::6697"))
    assert (codes(report), report.counts.valid_features) == ([], 2)
    assert np.ptp(batches[-1].mesh.points, axis=0) == pytest.approx([3, 2, 6], rel=0.02)


@given(st.lists(st.sampled_from([0.02, 0.1, 0.2, 0.4, 0.9, 3, 50]), min_size=2, max_size=5))
def test_a_placement_s_verdict_does_not_depend_on_the_others(scales):
    thin = gml.solid(shapes.box(high=(1, 1, 0.004)), id="shape")  # it collapses at a quarter of its size
    report = read(*scaled(thin, *((each,) * 3 for each in [1, *scales])))
    assert [each.feature for each in report.not_checked] == [f"f{n}" for n, each in enumerate(scales, 1) if each < 0.25]
