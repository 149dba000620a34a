"""`validate --report x.gpkg`, read back with GDAL."""

import csv
import json
import os
import sqlite3
import sys
from contextlib import closing
from pathlib import Path
from xml.etree import ElementTree

import pyogrio
import pyproj
import pytest
import shapely

import citygauge
import gml
from citygauge.report.geopackage.styles import COLOURS
from citygauge_app.cli import main
from citygauge_app.sample import sample_town
from citygauge_viewer.scene.palette import state_colour
from geopackages import layers_of
from places import JENA, SYSTEMS, TOKYO, house_in, written_in
from shapes import UTM, box, moved
from viewer.towns import block, house, street, write

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")  # as which GDAL's complaints arrive
JENA_IN_UTM = pyproj.Transformer.from_crs(4326, 25832, always_xy=True).transform(*JENA)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    os.mkdir("tiles")


def mapped(*tiles, options=()):
    for number, features in enumerate(tiles):
        write(Path(f"tiles/{number}.gml"), features)
    main(["validate", "tiles", "--report", "out.gpkg", *options])
    return layers_of("out.gpkg")


def query(sql):
    with closing(sqlite3.connect("out.gpkg")) as connection:
        return connection.execute(sql).fetchall()


def assert_house_at(place, findings, features, name="house", east=0):
    outline = features.around(place, features.where(feature=name)["shape"])
    assert outline.hausdorff_distance(shapely.box(east, 0, east + 10, 10)) < 0.05
    assert findings.around(place, findings.where(feature=name, code=302)["shape"]).distance(outline.boundary) < 0.01


@pytest.mark.parametrize(("place", "srs", "own_order", "in_plan"), SYSTEMS)
def test_a_house_and_its_gap_are_where_it_was_built(place, srs, own_order, in_plan):
    layers = mapped([house_in(srs, place, own_order)])
    assert {name: each.crs.to_string() for name, each in layers.items()} == {"findings": in_plan, "features": in_plan}
    assert_house_at(place, *layers.values())


def test_the_point_is_easting_first_while_the_fields_are_as_in_the_file():
    gap = mapped([house_in("EPSG:31468", JENA, own_order=True)])["findings"].where(code=302)
    assert (gap["shape"].x, gap["shape"].y) == (gap["y"], gap["x"]) and gap["x"] > 5e6


def test_a_system_without_a_number_is_written_out():
    paris = 2.35, 48.85
    assert_house_at(paris, *mapped([house_in("IGNF:LAMB93", paris)]).values())


@pytest.mark.parametrize("claimed", [None, "site", "EPSG:4326", "EPSG:2056"])
def test_a_missing_unknown_or_impossible_system_is_undefined_and_keeps_its_numbers(claimed):
    Path("tiles/a.gml").write_text(gml.city(gml.house(block()[1:]), srs=claimed), "utf-8")
    layers = mapped()
    assert query("SELECT table_name, srs_id FROM gpkg_geometry_columns") == [("findings", -1), ("features", -1)]
    assert layers["features"].crs.is_engineering
    assert layers["features"].rows[0]["shape"].bounds == (UTM[0], UTM[1], UTM[0] + 10, UTM[1] + 10)


@pytest.mark.parametrize(
    ("place", "srs", "claimed"), [((-0.02, 51.54), "EPSG:27700", "EPSG:27700+5101"), (TOKYO, "EPSG:6677", "EPSG:6677")]
)
def test_doubt_about_the_heights_or_the_order_does_not_take_a_house_off_the_map(place, srs, claimed):
    findings, features = mapped([house_in(srs, place, own_order=True, claimed=claimed)]).values()
    assert 808 in findings.column("code")
    assert_house_at(place, findings, features)


def test_degrees_that_claim_to_be_metres_are_mapped_as_degrees():
    assert_house_at(TOKYO, *mapped([house_in("EPSG:4326", TOKYO, claimed="EPSG:2056")]).values())


def test_the_system_can_be_given():
    assert_house_at(
        JENA, *mapped([house_in("EPSG:25832", JENA, claimed="site")], options=["--crs", "EPSG:25832"]).values()
    )


def test_each_system_has_its_layers_and_the_most_used_the_plain_names():
    Path("tiles/broken.gml").write_text("<CityModel")
    layers = mapped(
        [house_in("EPSG:25833", JENA, name="a")],
        [house_in("EPSG:25832", JENA, name="b", east=20)],
        [house_in("EPSG:25832+7837", JENA, name="c", east=40), house_in("EPSG:6697", TOKYO, True, "d")],
        [house_in("EPSG:25832", JENA, name=name, claimed="site") for name in "efg"],
    )
    assert {name: each.column("feature") for name, each in layers.items() if name.startswith("features")} == {
        "features": ["b", "c"],
        "features_epsg_25833": ["a"],
        "features_epsg_6668": ["d"],
        "features_unknown": ["e", "f", "g"],
    }
    for name, place, east, ending in [
        ("a", JENA, 0, "_epsg_25833"),
        ("c", JENA, 40, ""),
        ("d", TOKYO, 0, "_epsg_6668"),
    ]:
        assert_house_at(place, layers["findings" + ending], layers["features" + ending], name, east)
    assert layers["findings"].where(code=901)["shape"] is None
    assert layers["findings_unknown"].where(code=808)["shape"] is None


def test_a_feature_in_two_systems_has_one_outline():
    parts = [
        gml.part(gml.solid(written_in(srs, JENA, moved(box(), (east, 0, 0))), prefix=name), name).replace(
            "<gml:Solid", f'<gml:Solid srsName="{srs}" srsDimension="3"'
        )
        for name, srs, east in [("a", "EPSG:25832", 0), ("b", "EPSG:25833", 20)]
    ]
    features = mapped([gml.building(*parts)])["features"]
    assert features.around(JENA, features.rows[0]["shape"]).bounds == pytest.approx((0, 0, 30, 10), abs=0.01)


def test_each_placement_of_a_template_is_at_its_anchor():
    def placed(name, east, shape):
        anchor = gml.tag("gml:Point", gml.tag("gml:pos", f"{UTM[0] + east} {UTM[1]} 0"))
        matrix = gml.tag("transformationMatrix", "2 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1")
        implicit = gml.tag("ImplicitGeometry", matrix, shape, gml.tag("referencePoint", anchor))
        return gml.tag("gen:GenericCityObject", gml.tag("gen:lod2ImplicitRepresentation", implicit), id=name)

    template = gml.tag("relativeGMLGeometry", gml.solid(box()[1:], id="cube"))
    layers = mapped([placed("a", 0, template), placed("b", 100, gml.tag("relativeGMLGeometry", href="#cube"))])
    for name, east in ("a", UTM[0]), ("b", UTM[0] + 100):
        assert layers["features"].where(feature=name)["shape"].bounds == (east, UTM[1], east + 20, UTM[1] + 10)
    gap = layers["findings"].where(code=302, feature="a")
    assert gap["shape"].intersects(layers["features"].where(feature="a")["shape"])


def test_cityjson_is_scaled_and_shifted():
    faces = written_in("EPSG:25832", JENA, box()[1:])
    corners = sorted({point for face in faces for point in face[0]})
    shift = [*JENA_IN_UTM, 0]
    model = {
        "type": "CityJSON",
        "version": "2.0",
        "transform": {"scale": [0.001] * 3, "translate": shift},
        "metadata": {"referenceSystem": "https://www.opengis.net/def/crs/EPSG/0/25832"},
        "vertices": [[round(1000 * (a - b)) for a, b in zip(corner, shift, strict=True)] for corner in corners],
    }
    solid = {"type": "Solid", "lod": "2", "boundaries": [[[list(map(corners.index, face[0]))] for face in faces]]}
    model["CityObjects"] = {"house": {"type": "Building", "geometry": [solid]}}
    Path("tiles/a.city.json").write_text(json.dumps(model))
    assert_house_at(JENA, *mapped().values())


def test_findings_are_the_rows_of_the_csv_and_features_are_as_counted():
    main(["validate", str(sample_town()), "--report", "out.gpkg", "--report", "out.csv"])
    findings, features = layers_of("out.gpkg").values()
    with open("out.csv", encoding="utf-8-sig", newline="") as table:
        rows = list(csv.DictReader(table))
    assert len(rows) > 10
    for row, found in zip(rows, findings.rows, strict=True):
        for name, cell in row.items():
            assert found[name] == (None if not cell else cell if findings.types[name] == "object" else float(cell))
    assert {name: kind for name, kind in findings.types.items() if kind != "object"} == {
        **dict.fromkeys(("x", "y", "z", "measured", "limit"), "float64"),
        **dict.fromkeys(("code", "ring", "position"), "int32"),
        "line": "int64",
    }
    counts = citygauge.validate(sample_town()).files[0].counts
    assert [features.column("state").count(state) for state in ("valid", "warnings", "not_checked", "errors")] == [
        counts.valid_features,
        counts.warned_features,
        counts.unchecked_features,
        counts.invalid_features,
    ]
    for row in findings.rows:
        assert not row["shape"] or row["shape"].distance(features.where(feature=row["feature"])["shape"]) < 1


def test_features_have_their_state_and_counts_even_without_geometry():
    features = mapped([*street(), gml.building(gml.tag("gml:name", "=Town hall"), id="bare")])["features"]
    fields = "feature", "type", "name", "line", "state", "codes", "errors", "warnings"
    assert [tuple(map(row.get, fields)) for row in features.rows] == [
        ("sound", "Building", None, 4, "valid", None, 0, 0),
        ("floorless", "Building", None, 12, "errors", "302", 1, 0),
        ("flipped", "Building", None, 19, "errors", "307", 1, 0),
        ("bare", "Building", "=Town hall", 27, "valid", None, 0, 0),
    ]
    assert [shape and shape.area for shape in features.column("shape")] == [100, 100, 100, None]
    assert pyogrio.read_info("out.gpkg", layer="features")["total_bounds"] == (*UTM[:2], UTM[0] + 70, UTM[1] + 10)
    east = (UTM[0] + 25, UTM[1], UTM[0] + 45, UTM[1] + 5)
    assert pyogrio.raw.read("out.gpkg", layer="features", bbox=east)[3][1].tolist() == ["floorless"]


def test_a_finding_without_a_place_counts_for_its_feature():
    layers = mapped([gml.house(block(), "a", "same"), gml.house(block(30), "b", "same")])
    assert set(layers["findings"].column("shape")) == {None}
    counts = citygauge.validate("tiles").files[0].counts
    first, second = layers["features"].rows
    assert (first["state"], second["errors"] + second["warnings"]) == ("valid", 6)
    assert second["state"] == ("errors" if counts.invalid_features else "warnings")


def test_a_feature_that_cannot_be_read_is_listed():
    features = mapped([house("whole", block()), house("garbled", block(30)).replace("</gml:Solid>", "")])["features"]
    assert [(row["feature"], row["state"], row["shape"] is None) for row in features.rows] == [
        ("whole", "valid", False),
        ("garbled", "errors", True),
    ]


def test_a_feature_with_a_part_in_another_file_is_not_called_valid():
    elsewhere = gml.tag("bldg:consistsOfBuildingPart", href="other.gml#wing")
    features = mapped([gml.building(gml.tag("bldg:lod2Solid", gml.solid(block())), elsewhere)])["features"]
    assert features.column("state") == ["not_checked"]


def test_the_marks_of_a_baseline_are_there():
    mapped([*street()[:2], house("mended", block(90)[1:])], options=["--report", "old.json"])
    findings, features = mapped(street(), options=["--baseline", "old.json"]).values()
    assert (findings.column("novelty"), features.column("new")) == (["known", "new", "gone"], [0, 0, 1])
    assert findings.where(novelty="gone", feature="mended")["shape"] is None


def test_findings_keep_their_features_when_the_pieces_of_a_file_come_out_of_order():
    shell = gml.tag("gml:CompositeSurface", *(gml.tag("gml:surfaceMember", href=f"#last_{n}") for n in range(1, 6)))
    linking = gml.building(gml.tag("bldg:lod2Solid", gml.tag("gml:Solid", gml.tag("gml:exterior", shell))), id="first")
    padding = gml.building(gml.tag("gml:description", "x" * 1_000_000), id="padding{}")
    tile = [linking, *(padding.format(n) for n in range(8)), *street(), house("last", block(90))]
    findings, features = mapped(tile, options=["--jobs", "1"]).values()
    assert {row["feature"]: row["codes"] for row in features.rows if row["errors"]} == {
        "first": "302",
        "floorless": "302",
        "flipped": "307",
    }
    assert features.where(feature="first")["shape"].equals(features.where(feature="last")["shape"])
    assert features.column("feature")[0] == findings.column("feature")[0] == "first"


def test_text_is_kept_as_it_is():
    assert mapped([house("=Straße'1", block()[1:])])["findings"].where(code=302)["feature"] == "=Straße'1"


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such names")
def test_names_that_are_no_text_do_no_harm():
    write(Path("tiles/\udcff.gml"), street())
    main(["validate", "tiles", "--json", "--report", "tiles/\udcfe #?%41.gpkg"])
    assert main(["validate", "tiles", "--json", "--report", "tiles/\udcfe #?%41.gpkg"]) == 1
    os.rename("tiles/\udcfe #?%41.gpkg", "out.gpkg")
    assert set(layers_of("out.gpkg")["features"].column("file")) == {"tiles/?.gml"}


def test_the_file_is_what_the_standard_asks_for():
    mapped(street())
    assert query("PRAGMA application_id") + query("PRAGMA user_version") == [(0x47504B47,), (10200,)]
    assert query("PRAGMA integrity_check") + query("PRAGMA foreign_key_check") == [("ok",)]
    assert query("SELECT srs_id FROM gpkg_spatial_ref_sys") == [(-1,), (0,), (4326,), (25832,)]
    assert sorted(os.listdir()) == ["out.gpkg", "tiles"]


def test_the_styles_cover_every_state_in_the_colours_of_the_window():
    mapped(street())
    styles = {
        name: ElementTree.fromstring(text) for name, text in query("SELECT f_table_name, styleQML FROM layer_styles")
    }
    assert {name: {each.get("value") for each in style.iter("category")} for name, style in styles.items()} == {
        "findings": {"error", "warning", "accepted"},
        "features": {"errors", "warnings", "not_checked", "valid"},
    }
    assert {state: state_colour(state) for state in COLOURS} == COLOURS


def test_among_the_inputs_our_own_is_replaced_but_not_once_it_holds_other_work(capsys):
    write(Path("tiles/a.gml"), street())
    call = ["validate", "tiles", "--report", "tiles/out.gpkg"]
    assert (main(call), main(call)) == (1, 1)
    assert len(layers_of("tiles/out.gpkg")["findings"].rows) == 2
    for target in ("tiles/out.gpkg", "tiles/theirs.gpkg"):
        spot = shapely.to_wkb(shapely.points([(1, 2)]))
        pyogrio.raw.write(target, spot, [], [], layer="notes", geometry_type="Point", crs="EPSG:4326")
        before = Path(target).read_bytes()
        assert main([*call[:-1], target]) == 2
        assert "never overwritten" in capsys.readouterr().err
        assert Path(target).read_bytes() == before


def test_one_that_is_being_edited_is_not_replaced(capsys):
    mapped(street())
    with closing(sqlite3.connect("out.gpkg", isolation_level=None)) as editor:
        editor.executescript("PRAGMA journal_mode = WAL; DELETE FROM features")
        assert main(["validate", "tiles", "--report", "out.gpkg"]) == 2
    assert "Cannot write out.gpkg: it is open in another program" in capsys.readouterr().err
    assert len(mapped()["features"].rows) == 3


def test_a_full_disk_leaves_the_old_one_and_the_other_reports(monkeypatch, capsys):
    def cramped(path, connect=sqlite3.connect):
        connection = connect(path)
        connection.execute("PRAGMA max_page_count = 8")
        return connection

    write(Path("tiles/a.gml"), street())
    Path("out.gpkg").write_text("old")
    monkeypatch.setattr(sqlite3, "connect", cramped)
    assert main(["validate", "tiles", "--report", "out.gpkg", "--report", "out.csv"]) == 2
    assert "Cannot write out.gpkg: database or disk is full" in capsys.readouterr().err
    assert (Path("out.gpkg").read_text(), sorted(os.listdir())) == ("old", ["out.csv", "out.gpkg", "tiles"])


def test_repair_refuses_it_before_any_work(capsys):
    write(Path("a.gml"), street())
    assert main(["repair", "a.gml", "--report", "out.gpkg"]) == 2
    assert "validate the repaired copy with --report out.gpkg" in capsys.readouterr().err
    assert sorted(os.listdir()) == ["a.gml", "tiles"]
