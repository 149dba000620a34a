import gzip
import zipfile

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gml
from citygauge.read.gml import split
from citygauge_viewer.appearance.dressing import Complaint, ImageLink, Wrap
from citygauge_viewer.appearance.hints import has_appearances
from citygauge_viewer.appearance.reading import Cancelled, read_appearances
from gml import tag
from shapes import SQUARE, UTM, flat, moved
from viewer.appearance.dressed import (
    BLUE,
    CLOSED,
    GREEN,
    PAIRS,
    RED,
    Seen,
    appearance,
    coordinates,
    document,
    generated,
    local,
    mapped,
    material,
    opened,
    polygon,
    seen,
    square,
    target,
    texture,
    thing,
    words,
    write,
)

HOLE = flat([(2, 2), (2, 4), (4, 4), (4, 2)])
UNIT = [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]
TENTHS = [[0.1, 0, 0, -UTM[0] / 10], [0, 0.1, 0, -UTM[1] / 10], [0, 0, 0, 1]]


def with_data(folder, surfaces, *data, whole=None):
    return seen(folder, document(thing(*surfaces, inside=appearance(*data), whole=whole)))


@pytest.fixture
def small_pieces(monkeypatch):
    """Each child of the CityModel is a piece."""
    monkeypatch.setattr(split, "CHUNK_BYTES", 10)


@pytest.mark.parametrize("version", [1, 2, 3])
@pytest.mark.parametrize("where", ["inside", "before", "after"])
@pytest.mark.parametrize("piece_bytes", [10, 3_000_000])
def test_materials_lists_and_matrices_in_each_version_and_place(tmp_path, monkeypatch, version, where, piece_bytes):
    monkeypatch.setattr(split, "CHUNK_BYTES", piece_bytes)
    look = appearance(
        material([255, 51, 0], "a", "b", transparency=0.25),
        texture("wall.png", mapped("b", CLOSED, version=version), wrapMode="mirror"),
        texture("roof.png", target("c", generated(TENTHS), version)),
        theme="day",
        version=version,
    )
    surfaces = [square(name, 20 * n) for n, name in enumerate("abcd")]
    features = thing(*surfaces, inside=look * (where == "inside")), thing(square("e", 90), id="other")
    result = seen(tmp_path, document(*features, version=version, **{} if where == "inside" else {where: [look]}))
    assert has_appearances(result.city)
    assert (result.themes, result.complaints) == (["day"], {})
    assert [result.colour(name) for name in "abcde"] == [[255, 51, 0], [255, 51, 0], None, None, None]
    assert result.dressing.transparency[result.row("a")] == 0.25
    assert [result.image(name) for name in "abcde"] == [None, "wall.png", "roof.png", None, None]
    assert result.link("b") == ImageLink(str(tmp_path / "model.gml"), "wall.png", Wrap.MIRROR)
    assert result.has("b", CLOSED)
    assert result.has("c", np.add(UNIT, (4, 0)))


def test_a_plain_file_has_none(tmp_path):
    result = seen(tmp_path, document(thing(square("a"))))
    assert (has_appearances(result.city), result.themes, result.colour("a")) == (False, [], None)


def test_an_appearance_in_a_feature_member_of_its_own(tmp_path, small_pieces):
    looks = [appearance(material(colour, name)) for colour, name in ((RED, "a"), (BLUE, "b"))]
    result = seen(tmp_path, document(thing(square("a"), square("b", 20)), after=looks, member="gml:featureMember"))
    assert (result.colour("a"), result.colour("b")) == (RED, BLUE)


def test_the_text_is_that_which_was_checked(tmp_path, small_pieces):
    path = write(tmp_path, document(thing(square("a")), after=[appearance(material(RED, "a"))]))
    city = opened(path)
    path.unlink()
    assert Seen(city).colour("a") == RED


def test_defaults_and_borders(tmp_path):
    bordered = texture("b.png", mapped("b", CLOSED), wrapMode="border", borderColor="1 0 0.2")
    surfaces = square("a"), square("b", 20)
    result = with_data(tmp_path, surfaces, material(None, "a"), texture("a.png", mapped("a", CLOSED)), bordered)
    assert (result.themes, result.colour("a"), result.link("a").wrap) == ([""], [204, 204, 204], Wrap.WRAP)
    assert result.link("b")[2:] == (Wrap.BORDER, (255, 0, 51, 255))


def test_a_perspective_matrix_divides(tmp_path):
    matrix = [*TENTHS[:2], [0, 0.1, 0, 1 - UTM[1] / 10]]
    result = with_data(tmp_path, [square("a")], texture("a.png", target("a", generated(matrix))))
    assert result.has("a", [(0, 0), (1, 0), (0.5, 0.5), (0, 0.5), (0, 0)])


@pytest.mark.parametrize("matrix", [TENTHS[:2], np.zeros(12), [*TENTHS[:2], [0, 1, 0, -UTM[1] - 5]], ["nan"] * 12])
def test_a_matrix_that_gives_no_coordinates_is_counted(tmp_path, matrix):
    result = with_data(tmp_path, [square("a")], texture("a.png", target("a", generated(matrix))))
    assert (result.image("a"), result.complaints) == (None, {Complaint.PLACEMENT: 1})


def test_the_innermost_surface_has_the_say(tmp_path):
    inner = gml.composite_surface([square("a"), square("b", 10)], id="inner")
    data = material(RED, "all"), material(GREEN, "inner"), material(BLUE, "a"), material(RED, "a")
    result = with_data(tmp_path, [inner, square("c", 30)], *data, whole="all")
    assert [result.colour(name) for name in "abc"] == [BLUE, GREEN, RED]


def test_two_images_share_the_rings_of_an_aggregate(tmp_path):
    data = [texture(f"{name}.png", target("all", coordinates({f"{name}_r0": CLOSED}))) for name in "ab"]
    result = with_data(tmp_path, [square("a"), square("b", 20), square("c", 40)], *data, whole="all")
    assert ([result.image(name) for name in "abc"], result.complaints) == (["a.png", "b.png", None], {})
    assert result.has("b", CLOSED)


def test_patches_and_built_triangles_take_the_look_of_their_surface(tmp_path):
    patch = square("p").replace("gml:Polygon", "gml:PolygonPatch").replace(' gml:id="p"', "")
    surface = tag("gml:Surface", tag("gml:patches", patch), id="s")
    tin = gml.tin(moved([[SQUARE]], np.add(UTM, (20, 0, 0)))[0][0]).replace("<gml:Tin>", '<gml:Tin gml:id="t">')
    data = (
        texture("s.png", target("s", coordinates({"p_r0": CLOSED}))),
        texture("t.png", target("t", generated(TENTHS))),
    )
    result = with_data(tmp_path, [surface, tin], *data)
    assert [result.image(row) for row in range(3)] == ["s.png", "t.png", "t.png"]
    assert result.has(0, CLOSED)
    assert {tuple(pair) for row in (1, 2) for pair in result.uv(row).round(4).tolist()} == {
        (2, 0), (3, 0), (3, 1), (2, 1),
    }  # fmt: skip


@pytest.mark.parametrize("piece_bytes", [10, 3_000_000])
def test_a_surface_dresses_the_polygons_that_it_links_to(tmp_path, monkeypatch, piece_bytes):
    monkeypatch.setattr(split, "CHUNK_BYTES", piece_bytes)
    user = thing("#a", id="user", whole="all", inside=appearance(material(RED, "all")))
    result = seen(tmp_path, document(thing(square("a"), square("b", 20)), user))
    assert (result.colour("a"), result.colour("b")) == (RED, None)


def test_links_in_a_circle_end(tmp_path):
    circle = gml.composite_surface([square("a"), "#all"], id="inner")
    assert with_data(tmp_path, [circle], material(RED, "all"), whole="all").colour("a") == RED


@pytest.mark.parametrize(
    ("sign", "named", "shown"), [("+", "a", RED), ("+", "o", RED), ("-", "a", BLUE), ("-", "o", RED)]
)
def test_of_two_sides_the_one_that_faces_out_is_shown(tmp_path, sign, named, shown):
    surface = gml.oriented(square("a"), sign).replace(" orientation", ' gml:id="o" orientation')
    result = with_data(tmp_path, [surface], material(BLUE, named, isFront="false"), material(RED, named))
    assert result.colour("a") == shown


def test_a_back_shows_where_the_front_has_nothing(tmp_path):
    data = texture("back.png", mapped("a", CLOSED), mapped("b", CLOSED), isFront="0"), material(RED, "b")
    result = with_data(tmp_path, [square("a"), square("b", 20)], *data)
    assert (result.image("a"), result.image("b"), result.colour("b")) == ("back.png", None, RED)


def test_coordinates_keep_the_order_of_the_file_under_a_reversal(tmp_path):
    result = with_data(tmp_path, [gml.oriented(square("a"))], texture("a.png", mapped("a", CLOSED)))
    assert result.has("a", CLOSED)


@pytest.mark.parametrize("version", [2, 3])
def test_a_hole_has_its_own_coordinates_in_whatever_order(tmp_path, version):
    listed = coordinates({"a_r1": CLOSED, "a_r0": UNIT}, version)
    look = appearance(texture("a.png", target("a", listed, version)), version=version)
    result = seen(tmp_path, document(thing(polygon([SQUARE, HOLE], "a"), inside=look), version=version))
    assert result.has("a", UNIT + CLOSED)


def test_a_hole_without_coordinates_continues_the_exterior(tmp_path):
    result = with_data(tmp_path, [polygon([SQUARE, HOLE], "a")], texture("a.png", mapped("a", UNIT)))
    assert result.has("a", UNIT + [(x / 10, y / 10) for x, y, _ in [*HOLE, HOLE[0]]])


def test_a_second_exterior_that_is_read_as_a_hole_keeps_its_pairs_with_its_points(tmp_path):
    text = polygon([SQUARE, HOLE[::-1]], "a").replace("interior", "exterior")
    rings = [[(x / 10, y / 10) for x, y, _ in [*ring, ring[0]]] for ring in (SQUARE, HOLE[::-1])]
    result = with_data(tmp_path, [text], texture("a.png", mapped("a", *rings)))
    points = result.city.shapes.points.xyz
    assert result.has("a", (points - points[0])[:, :2] / 10)


def test_either_list_may_leave_out_the_closing_entry(tmp_path):
    unclosed = polygon([SQUARE], "b").replace(" 0 0 0</", "</")
    result = with_data(tmp_path, [square("a"), unclosed], texture("a.png", mapped("a", PAIRS), mapped("b", CLOSED)))
    assert result.has("a", CLOSED)
    assert result.has("b", PAIRS)


@pytest.mark.parametrize(
    "listed",
    [
        {"a_r0": PAIRS[:3]},
        {"a_r0": [*CLOSED, PAIRS[1]]},
        {"a_r0": np.ravel(CLOSED)[:-1]},
        {"a_r0": []},
        {"a_r0": ["u v"] * 5},
        {"a_r0": ["nan 1"] * 5},
        {"a_r0": ["1e300 1"] * 5},
        {"elsewhere": CLOSED},
        {"a_r0": CLOSED, "a_r1": PAIRS[:2]},
    ],
)
def test_coordinates_that_do_not_fit_are_counted_and_the_material_shows(tmp_path, listed):
    data = texture("a.png", target("a", coordinates(listed)), mapped("b", CLOSED)), material(RED, "a")
    result = with_data(tmp_path, [polygon([SQUARE, HOLE], "a"), polygon([SQUARE], "b")], *data)
    assert (result.image("a"), result.colour("a"), result.complaints) == (None, RED, {Complaint.COORDINATES: 1})
    assert result.has("b", CLOSED)


def test_what_cannot_be_read_is_counted(tmp_path):
    data = material(None, "a", diffuseColor="red"), texture("", mapped("b", CLOSED)), "#nowhere"
    result = with_data(
        tmp_path, [square("a"), square("b", 20), square("c", 40)], *data, texture("c", target("c", "#no"))
    )
    assert (result.colour("a"), result.image("b"), result.image("c")) == (None, None, None)
    assert result.complaints == {Complaint.UNREADABLE: 4}


@pytest.mark.parametrize("version", [2, 3])
def test_themes_share_surface_data_and_coordinates_by_links(tmp_path, small_pieces, version):
    listed = target("a", coordinates({"a_r0": CLOSED}, version, id="list"), version)
    summer = appearance(texture("summer.png", listed), material(RED, "b", id="red"), theme="summer", version=version)
    winter = appearance(texture("winter.png", target("a", "#list", version)), "#red", theme="winter", version=version)
    text = document(thing(square("a"), square("b", 20), inside=summer), before=[winter], version=version)
    for theme in ("summer", "winter"):
        result = seen(tmp_path, text).under(theme)
        assert ([link.uri for link in result.dressing.images], result.colour("b")) == ([f"{theme}.png"], RED)
        assert result.has("a", CLOSED)


def test_a_link_to_a_texture_association(tmp_path):
    first = texture("1.png", target("a", coordinates({"a_r0": CLOSED}, 3), 3, id="tie"))
    second = texture("2.png", tag("app:textureParameterization", href="#tie"))
    looks = [appearance(data, theme=theme, version=3) for theme, data in (("1", first), ("2", second))]
    result = seen(tmp_path, document(thing(square("a")), after=looks, version=3)).under("2")
    assert (result.image("a"), result.has("a", CLOSED)) == ("2.png", True)


def test_the_default_theme_has_textures_and_covers_most(tmp_path):
    looks = [
        appearance(material(RED, "a"), theme="one colour"),
        appearance(material(RED, "a", "b", "c"), theme="colours"),
        appearance(texture("x.png", mapped("a", CLOSED)), theme="one photo"),
        appearance(texture("y.png", mapped("a", CLOSED), mapped("b", CLOSED)), theme="photos"),
        appearance(material(RED, "absent"), theme="of another file"),
    ]
    result = seen(tmp_path, document(thing(square("a"), square("b", 20), square("c", 40)), after=looks))
    assert result.themes == ["photos", "one photo", "colours", "one colour"]
    assert (result.image("a"), result.colour("a")) == ("y.png", None)


def test_features_with_the_same_ids_keep_their_own_looks(tmp_path):
    looks = [appearance(material(RED, "a")), "", appearance(material(BLUE, "a"))]
    result = seen(tmp_path, document(*(thing(square("a", 20 * n), inside=x, id=f"t{n}") for n, x in enumerate(looks))))
    assert [result.colour(row) for row in range(3)] == [RED, None, BLUE]


def test_files_with_the_same_ids_keep_their_own_looks(tmp_path):
    texts = [
        document(thing(square("a", n)), after=[appearance(texture("x", mapped("a", CLOSED)))] * n) for n in range(3)
    ]
    paths = [str(write(tmp_path, text, f"{n}.gml")) for n, text in enumerate(texts)]
    result = Seen(opened(*paths))
    assert [link and link.model_path for link in map(result.link, range(3))] == [None, *paths[1:]]


@pytest.mark.parametrize("piece_bytes", [10, 3_000_000])
def test_each_placement_of_a_template_has_its_look(tmp_path, monkeypatch, piece_bytes):
    monkeypatch.setattr(split, "CHUNK_BYTES", piece_bytes)

    def placed(n, geometry, inside=""):
        point = tag("referencePoint", tag("gml:Point", tag("gml:pos", words(np.add(UTM, (30 * n, 0, 0))))))
        implicit = tag("gen:lod2ImplicitRepresentation", tag("ImplicitGeometry", geometry, point))
        return tag("gen:GenericCityObject", local(inside), implicit, id=f"tree{n}")

    shape = tag("relativeGMLGeometry", tag("gml:MultiSurface", gml.members([polygon([SQUARE], "a")]), id="tree"))
    first = placed(0, shape, appearance(texture("leaf.png", mapped("a", CLOSED)), material(GREEN, "tree")))
    result = seen(tmp_path, document(first, *(placed(n, tag("relativeGMLGeometry", href="#tree")) for n in (1, 2))))
    assert len(result.city.faces) == 3
    assert all(result.has(row, CLOSED) and result.colour(row) == GREEN for row in range(3))


def zipped(text, folder):
    with zipfile.ZipFile(folder / "packed.zip", "w") as archive:
        archive.writestr("inner/model.gml", text)
    return (folder / "packed.zip").read_bytes()


SPELLINGS = {
    "another prefix": lambda text, _: text.replace("app:", "ns-7.x:").replace("xmlns:app", "xmlns:ns-7.x"),
    "no prefix": lambda text, _: text.replace("app:", ""),
    "single quotes": lambda text, _: text.replace('"', "'").replace("uri=", "uri = "),
    "indented, with CRLF": lambda text, _: text.replace("><", ">\r\n\t<").replace(">#", ">\r\n #"),
    "no number sign": lambda text, _: text.replace('"#', '"').replace(">#", ">"),
    "escaped links": lambda text, _: text.replace("#wänd", "#w%C3%A4nd").replace("#tür", "#t&#252;r"),
    "CDATA": lambda text, _: text.replace("süd &amp; ost.png", "<![CDATA[süd & ost.png]]>"),
    "comments": lambda text, _: text.replace("0.9 ", "0.9 <!-- 7 --> ").replace(
        "<app:Appearance>", f"<!-- {appearance(material(BLUE, 'tür'))} --><app:Appearance>"
    ),
    "Latin-1": lambda text, _: text.replace("UTF-8", "ISO-8859-1").encode("latin-1"),
    "UTF-16": lambda text, _: text.replace("UTF-8", "UTF-16").encode("utf-16"),
    "byte-order mark": lambda text, _: text.encode("utf-8-sig"),
    "gz": lambda text, _: gzip.compress(text.encode()),
    "zip": zipped,
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_files_as_people_save_them(tmp_path, small_pieces, spelling):
    look = appearance(texture("süd &amp; ost.png", mapped("wänd", CLOSED)), material(RED, "tür"), theme="Frühling")
    text = document(thing(square("wänd"), square("tür", 20)), after=[look])
    name = {"gz": "model.gml.gz", "zip": "model.zip"}.get(spelling)
    result = seen(tmp_path, SPELLINGS[spelling](text, tmp_path), name)
    assert (result.themes, result.image("wänd"), result.colour("tür")) == (["Frühling"], "süd & ost.png", RED)
    assert result.has("wänd", CLOSED)


def test_a_broken_member_spoils_no_other(tmp_path):
    first, second = (thing(square(name), inside=appearance(material(RED, name)), id=f"of_{name}") for name in "ab")
    result = seen(tmp_path, document(first.replace("</app:X3DMaterial>", ""), second))
    assert result.colour("b") == RED


def test_reading_can_be_cancelled_at_any_time(tmp_path):
    city = opened(write(tmp_path, document(thing(square("a"), inside=appearance(material(RED, "a"))))))
    asked = []
    read_appearances(city, lambda: asked.append(0))
    for patience in (0, len(asked) // 2, len(asked) - 1):
        with pytest.raises(Cancelled):
            read_appearances(city, iter([False] * patience + [True]).__next__)


RINGS = st.lists(st.integers(3, 7), min_size=1, max_size=3)
POLYGONS = st.tuples(RINGS, st.sampled_from(["bare", "inside", "before", "after"]), st.booleans(), st.booleans())


@settings(max_examples=40, deadline=None, derandomize=True)
@given(
    st.lists(st.lists(POLYGONS, min_size=1, max_size=3), min_size=1, max_size=3),
    st.sampled_from([1, 2, 3]),
    st.sampled_from([10, 2500, 3_000_000]),
    st.randoms(use_true_random=False),
)
def test_every_point_gets_the_pair_written_for_it(tmp_path_factory, plan, version, piece_bytes, random):
    features, far, wanted = [], {"before": [], "after": []}, {}
    for f, polygons in enumerate(plan):
        surfaces, places = [], far | {"inside": [], "bare": []}
        for p, (sizes, where, is_short, is_reversed) in enumerate(polygons):
            name = f"f{f}p{p}"
            rings = [[(9 * np.cos(k) / n, 9 * np.sin(k) / n, p) for k in np.arange(size) * 6 / size]
                     for n, size in enumerate(sizes, 1)]  # fmt: skip
            pairs = [[(random.randint(-99, 99) / 8, random.randint(0, 99) / 64) for _ in ring] for ring in rings]
            listed = [(f"{name}_r{n}", own + own[: not is_short]) for n, own in enumerate(pairs)]
            random.shuffle(listed)
            places[where].append(texture(name, target(name, coordinates(dict(listed), version), version)))
            surfaces.append(gml.oriented(polygon(rings, name)) if is_reversed else polygon(rings, name))
            wanted[name] = None if where == "bare" else [pair for own in pairs for pair in own + own[:1]]
        features.append(thing(*surfaces, inside=appearance(*places["inside"], version=version), id=f"f{f}"))
    sides = {side: [appearance(data, version=version) for data in own] for side, own in far.items()}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(split, "CHUNK_BYTES", piece_bytes)
        result = seen(tmp_path_factory.mktemp("model"), document(*features, version=version, **sides))
    assert result.complaints == {}
    for name, pairs in wanted.items():
        assert result.image(name) == (pairs and name)
        assert not pairs or result.has(name, pairs)


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.integers(0, 2000), st.integers(0, 40), st.sampled_from(["", "<", ">", "</app:target>", '"', "<a>", "&", "9"]))
def test_a_damaged_appearance_leaves_finite_coordinates(tmp_path_factory, place, length, patch):
    look = appearance(material(RED, "a"), texture("a.png", mapped("a", CLOSED), target("b", generated(TENTHS))))
    place %= len(look)
    damaged = thing(square("a"), square("b"), inside=look[:place] + patch + look[place + length :])
    sound = thing(square("c"), inside=appearance(texture("c.png", mapped("c", CLOSED))), id="sound")
    result = seen(tmp_path_factory.mktemp("model"), document(sound, damaged))
    assert np.isfinite(result.dressing.uv).all()
    assert result.has("c", CLOSED)
