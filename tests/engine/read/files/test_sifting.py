"""In a folder or archive, a broken tile is reported and an unrelated file is passed over."""

import gzip
import json
import tempfile
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import citygauge
from citygauge.read.files import store
from citygauge.read.files.sifting import Likeness, likeness
from engine.read.reading import MODEL, codes, zipped

MEMBERS = {
    "type": "CityJSON",
    "version": "2.0",
    "transform": {"scale": [1, 1, 1], "translate": [360000, 5700000, 0]},
    "metadata": {"referenceSystem": "https://www.opengis.net/def/crs/EPSG/0/25832", "area": {"type": "Feature"}},
    "vertices": [[n, n % 2, 0] for n in range(6000)],  # longer than the head
    "CityObjects": {
        "a": {"type": "Road", "geometry": [{"type": "MultiSurface", "lod": "1", "boundaries": [[[0, 2, 1]]]}]}
    },
}
TILE = json.dumps({"vertices": MEMBERS["vertices"]} | MEMBERS)
COLLECTION = '<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs/2.0"><wfs:member/></wfs:FeatureCollection>'
BROKEN = {
    "cut.json": TILE[:70000],
    "cut-early.json": TILE[:4],
    "cut-wide.json": TILE[:70000].encode("utf-16"),
    "cut.json.gz": gzip.compress(TILE[:70000].encode()),
    "cut.txt": TILE[:70000],
    "zeros-at-end.json": TILE[:70000] + "\0" * 999,
    "garbled.json": TILE.replace("[5, 1, 0]", "[5, 1, 0]]["),
    "empty.json": "",
    "empty.xml": "",
    "empty.zip": "",
    "zeros.xml": bytes(4096),
    "prolog.xml": MODEL[:20],
    "root.xml": MODEL[:45].replace("UTF-8", "UTF-16").encode("utf-16"),
    "collection.xml": COLLECTION[:-30],
    "page.xml": '<?xml version="1.0"?><html><body>Bad Gateway</body></html>',
    "page.zip": "<!doctype html><title>Sign in</title>",
    "words.json": "404: Not Found",
    "api.json": '{"error": {"code": 500}}',
    "store.xml": "<Error><Code>AccessDenied</Code></Error>",
}
UNRELATED = {
    "package.json": '{"name": "x]", "version": "1", "type": "module", "description": "Reads \\"CityObjects\\": {"}',
    "outlines.json": '{"features": [{"type": "Feature", "properties": {}}], "type": "FeatureCollection"}',
    "mesh.json": json.dumps({"vertices": MEMBERS["vertices"]}),
    "wide.json": '{"name": "≻"}'.encode("utf-16"),
    "list.json": "[1, 2]",
    "log.jsonl": '{"a": 1}\n{"a": 2}\n',
    "schema.json": '{"$schema": "http://json-schema.org/draft-07/schema#", "properties": {"CityObjects": {}}}',
    "report.json": '{"schema": "citygauge-report/1", "version": "1", "settings": {},\n "files": [',
    "collection.xml": COLLECTION,
    "tile.aux.xml": "<PAMDataset/>",
    "view.kml": '<kml xmlns="http://www.opengis.net/kml/2.2"><LinearRing/></kml>',
    "index.html": "<!doctype html><title>Tiles</title>",
    "empty.txt": "",
    "heights.xyz.gz": gzip.compress(b"1 2 3"),
}


def delivered(files, packed):
    """The reports on these files, by name, when they lie beside a sound tile."""
    with tempfile.TemporaryDirectory() as folder:
        files = {"sound.gml": MODEL} | files
        for name, content in ({"all.zip": zipped(files)} if packed else files).items():
            Path(folder, name).write_bytes(content if isinstance(content, bytes) else content.encode())
        reports = {Path(file.path).name: file for file in citygauge.validate(folder).files}
    assert codes(reports.pop("sound.gml")) == [307]
    return reports


@pytest.mark.parametrize("packed", [False, True])
def test_broken_tiles_are_unreadable(packed):
    reports = delivered(BROKEN, packed)
    assert {name: set(codes(report)) for name, report in reports.items()} == {name: {901} for name in BROKEN}


@pytest.mark.parametrize("packed", [False, True])
def test_unrelated_files_are_passed_over(packed):
    assert delivered(UNRELATED, packed) == {}


def test_a_tile_with_its_vertices_first_is_checked_under_any_name():
    area_first = json.dumps({key: MEMBERS[key] for key in ("metadata", "vertices")} | MEMBERS)
    tiles = {
        "a.json.gz": gzip.compress(TILE.encode()),
        "b": TILE,
        "c.json": TILE.encode("utf-16"),
        "d.json": area_first,
    }
    assert {name: each.counts.polygons for name, each in delivered(tiles, False).items()} == dict.fromkeys(tiles, 1)


@given(st.permutations(list(MEMBERS)), st.floats(0, 0.9999), st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]))
def test_a_tile_in_any_order_cut_anywhere_is_unreadable(order, share, encoding):
    data = json.dumps({key: MEMBERS[key] for key in order}).encode(encoding)
    assert 901 in codes(delivered({"a.json": data[: int(share * len(data))]}, False)["a.json"])


@given(st.lists(st.text('\\"[]{}a', max_size=6), max_size=4), st.integers(1, 9))
def test_brackets_in_strings_do_not_count_wherever_a_block_ends(strings, block):
    data = json.dumps({"names": strings}).encode()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(store, "BLOCK", block)
        found = [likeness("a.json", store.Store.of([each]), lambda: None) for each in (data, data[:-1])]
    assert found == [Likeness.OTHER, Likeness.MODEL]


def test_a_kmz_is_named(tmp_path):
    (tmp_path / "a.kmz").write_bytes(zipped({"doc.kml": UNRELATED["view.kml"]}))
    assert "format is KMZ." in citygauge.validate(tmp_path / "a.kmz").files[0].findings[0].message
