"""Past a limit the geometry or the file is refused, and its neighbours are still checked."""

import gzip
from collections import Counter

import pytest

import citygauge
import gml
import shapes
from checking import check_text
from citygauge.read import limits
from citygauge.read.assembly import batching
from citygauge.read.files import store
from citygauge.read.gml import piece, split
from citygauge.read.gml.piece import GmlPiece
from engine.read.reading import CUBE, FAULTY, MODEL, assert_faulty_cube, codes, only, read, zipped
from gml import tag

HOUSE = gml.house(FAULTY, "house")


def nested(depth):
    opening, closing = "<gml:CompositeSurface><gml:surfaceMember>", "</gml:surfaceMember></gml:CompositeSurface>"
    return opening * depth + gml.polygon(CUBE[0]) + closing * depth


def test_nesting_within_the_limit_is_read():
    assert read(nested(50)).counts.valid_features == 1


@pytest.mark.parametrize("depth", [100, 5000])
def test_nesting_past_the_limit_is_refused(depth):
    report = read(nested(depth), HOUSE)
    assert_faulty_cube(report, [901])
    assert (only(report, 901).feature, only(report, 901).message) == ("f1", "Elements are nested more than 128 deep.")


def test_a_chain_of_links_past_the_limit_is_refused():
    steps = [gml.oriented(f"#o{n + 1}", "+").replace(">", f' gml:id="o{n}">', 1) for n in range(200)]
    report = read(gml.generic("".join(steps) + gml.polygon(CUBE[0], "o200")))
    assert "nested more than 128" in only(report, 805).message


@pytest.mark.parametrize("order", [1, -1], ids=["forward", "backward"])
@pytest.mark.parametrize("in_each", [1, 100], ids=["a link in each member", "a hundred"])
def test_no_piece_of_a_long_chain_is_read_more_than_twice(in_each, order, monkeypatch):
    steps = [gml.composite_surface([f"#s{n + 1}"], id=f"s{n}") for n in range(2000)]
    steps = [*steps, gml.polygon(CUBE[0], "s2000")][::order]
    members = [gml.generic("".join(steps[n : n + in_each]), f"f{n}") for n in range(0, len(steps), in_each)]
    whole, readings, read_piece = read(*members), Counter(), GmlPiece.read

    def counted(piece, *arguments):
        readings[piece.extract.start] += 1
        assert sum(len(each.text()) for each in piece.borrowed) < len("".join(members)) / 4
        return read_piece(piece, *arguments)

    monkeypatch.setattr(split, "CHUNK_BYTES", len("".join(members)) // 4)
    monkeypatch.setattr(GmlPiece, "read", counted)
    assert read(*members).findings == whole.findings
    assert len(readings) >= 4 and max(readings.values()) == 2


def test_a_piece_whose_link_leaves_it_is_flattened_only_once(monkeypatch):
    steps = [gml.generic(gml.composite_surface([f"#s{n + 1}"], id=f"s{n}"), f"f{n}") for n in range(39)]
    flattened, flatten = [], batching.flatten
    monkeypatch.setattr(batching, "flatten", lambda *given: flattened.append(given) or flatten(*given))
    monkeypatch.setattr(split, "CHUNK_UNITS", 11)
    report = read(*steps, gml.generic(gml.polygon(CUBE[0], "s39"), "last"))
    assert (codes(report), report.counts.valid_features, len(flattened)) == ([], 40, 4)


def test_a_borrowed_member_that_is_refused_does_not_take_its_neighbours_along(monkeypatch):
    deep = nested(100).replace(">", ' gml:id="deep">', 1)
    homes = [gml.polygon(CUBE[0], "before"), deep, gml.polygon(CUBE[1], "after")]
    users = [gml.multi_surface([f"#{name}"]) for name in ("before", "deep", "after")]
    monkeypatch.setattr(split, "CHUNK_UNITS", 3)
    report = read(
        gml.polygon(CUBE[2]), gml.polygon(CUBE[2]), gml.polygon(CUBE[2]), *homes, gml.polygon(CUBE[2]), *users
    )
    assert [(each.code, each.feature) for each in report.findings] == [(901, "f5"), (805, "f9")]


def test_a_huge_member_is_read_once_though_its_axis_order_is_in_question(monkeypatch):
    text, built, build = gml.city(gml.house(shapes.box()), srs="EPSG:25832"), [], piece.build_batch
    expected = check_text(text)
    monkeypatch.setattr(piece, "build_batch", lambda *given: built.append(given) or build(*given))
    monkeypatch.setattr(split, "CHUNK_BYTES", 300)
    assert check_text(text).findings == expected.findings
    assert (codes(expected), len(built)) == ([808], 1)


def doubling(kind, member, first):
    levels = (tag(kind, *[tag(member, href=f"#n{n}")] * 2, id=f"n{n + 1}") for n in range(40))
    return first.replace(">", ' gml:id="n0">', 1) + "".join(levels)


@pytest.mark.parametrize(
    "bomb",
    [
        doubling("gml:MultiSurface", "gml:surfaceMember", gml.polygon(CUBE[0])),
        doubling("gml:CompositeSurface", "gml:surfaceMember", gml.polygon(CUBE[0])),
        doubling("gml:MultiSolid", "gml:solidMember", gml.solid(CUBE, prefix=None)),
        doubling("gml:CompositeCurve", "gml:curveMember", gml.line(CUBE[0][0]))
        + tag("gml:Polygon", tag("gml:exterior", tag("gml:Ring", tag("gml:curveMember", href="#n40")))),
        doubling("gml:Point", "gml:pointProperty", tag("gml:Point", tag("gml:pos", "458000 5438000 0"))),
    ],
    ids=["surfaces", "composites", "solids", "curves", "points"],
)
def test_links_that_multiply_are_refused(bomb):
    shell = tag("bldg:lod2Solid", tag("gml:Solid", tag("gml:exterior", href="#shell")))
    neighbour = gml.building(shell, tag("bldg:lod2MultiSurface", gml.composite_surface(FAULTY, id="shell")), id="house")
    report = read(gml.generic(bomb, "bomb"), neighbour)
    assert any(each.code == 805 and "multiply" in each.message for each in report.findings)
    assert [each.code for each in report.findings if each.feature == "house"] == [307]


def test_a_list_of_positions_may_exceed_10_mb():
    line = [(f"{458_000 + n / 100:.12f}", "5438000.000000000000", "100.000000000000") for n in range(210_000)]
    text = gml.city(gml.generic(gml.line(line)))
    assert len(text) > 12_000_000 and check_text(text).counts.valid_features == 1


@pytest.mark.parametrize("form", ["<gml:name>{}</gml:name>", "<!--{}-->", '<a b="{}"/>', "<![CDATA[{}]]>"])
def test_a_text_past_the_limit_ends_the_file(form, monkeypatch):
    monkeypatch.setattr(limits, "TEXT_BYTES", 1_000_000)
    monkeypatch.setattr(store, "BLOCK", 100_000)
    report = read(HOUSE, gml.building(form.format("x" * 1_300_000)))
    assert_faulty_cube(report, [901])
    assert (only(report, 901).line, only(report, 901).message) == (12, "One text is longer than the limit of 1 MB.")


PADDED = MODEL.encode() + b" " * (limits.COMPRESSION_FLOOR + 1)


def test_a_gzip_bomb_is_refused():
    assert "300 times" in only(check_text(gzip.compress(PADDED)), 901).message


def test_a_bomb_in_a_zip_is_refused_and_the_next_entry_read(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "COMPRESSION_FLOOR", 100_000)
    noise = " ".join(str(n**5) for n in range(5000))
    (tmp_path / "a.zip").write_bytes(zipped({"bomb.gml": PADDED[:5_000_000], "b.gml": MODEL, "noise.txt": noise}))
    assert [codes(file) for file in citygauge.validate(tmp_path / "a.zip").files] == [[901], [307]]


def test_archives_nested_past_the_limit_are_refused():
    data = MODEL.encode()
    for _ in range(limits.ARCHIVE_DEPTH + 1):
        data = gzip.compress(data)
    assert "nested more than 4" in only(check_text(data), 901).message


def with_entities(definitions, use):
    house = HOUSE.replace(">", f"><gml:name>{use}</gml:name>", 1)
    return gml.city(house).replace("<CityModel", f"<!DOCTYPE CityModel [{definitions}]><CityModel")


def test_entities_are_not_expanded():
    laughs = '<!ENTITY e0 "ha">' + "".join('<!ENTITY e{} "{}">'.format(n + 1, f"&e{n};" * 10) for n in range(12))
    report = check_text(with_entities(laughs, "&e12;"))
    assert_faulty_cube(report, [901])
    assert "&e12;" in only(report, 901).message and "never expanded" in only(report, 901).message


def test_entities_are_not_fetched(tmp_path):
    (tmp_path / "numbers.txt").write_text("458000.0")
    text = with_entities(f'<!ENTITY east SYSTEM "{(tmp_path / "numbers.txt").as_uri()}">', "")
    report = check_text(text.replace("458000.0", "&east;", 1))
    assert codes(report) == [804, 901] and "&east;" in only(report, 804).message


def test_a_doctype_that_is_not_used_does_no_harm():
    assert_faulty_cube(check_text(with_entities('<!ENTITY a "<b>">', "&amp;&#228;")))


def test_json_nested_without_end_is_refused():
    report = check_text('{"type": "CityJSON", "CityObjects": {"a": ' + "[" * 200_000)
    assert "nested too deeply" in only(report, 901).message


def test_a_huge_ordinate_is_refused():
    assert codes(read(gml.polygon([shapes.flat([(0, 0), (1e200, 0), (0, 1)])]))) == [804]


def test_the_first_of_a_doubled_id_counts_also_in_a_piece_that_waited(monkeypatch):
    first, second = gml.polygon([CUBE[0][0][:2] * 2], "twice"), gml.polygon(CUBE[0], "twice")
    members = [first, gml.polygon(CUBE[1], "far"), second, gml.multi_surface(["#twice", "#far"])]
    whole = read(*members)
    monkeypatch.setattr(split, "CHUNK_UNITS", 3)
    in_pieces = read(*members)
    assert "f4" in [each.feature for each in whole.not_checked]  # it links to the faulty one
    assert (in_pieces.findings, in_pieces.not_checked) == (whole.findings, whole.not_checked)
