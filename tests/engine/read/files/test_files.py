"""Encodings, archives, folders and paths."""

import gzip
import io
import os
import sys
import tarfile
import tempfile
import zipfile

import pytest

import citygauge
import gml
from checking import check_text
from citygauge.read.files import store
from engine.read.reading import CUBE, FAULTY, MODEL, assert_faulty_cube, codes, draw, only, zipped


def named(name, declared):
    text = MODEL.replace("<bldg:lod2Solid>", f"<gml:name>{name}</gml:name><bldg:lod2Solid>")
    return text.replace(' encoding="UTF-8"', f' encoding="{declared}"' if declared else "")


@pytest.mark.parametrize(
    ("name", "declared", "actual", "warned"),
    [
        ("Mühle", "UTF-8", "utf-8-sig", False),
        ("Mühle", "UTF-16", "utf-16", False),
        ("Mühle", "UTF-16", "utf-16-be", False),
        ("Mühle", None, "utf-32", False),
        ("Mühle", "ISO-8859-1", "latin-1", False),
        ("Łódź", "windows-1250", "cp1250", False),
        ("表ソ①", "Shift_JIS", "cp932", False),
        ("東京", "ISO-2022-JP", "iso2022_jp", False),
        ("别墅", "GB2312", "gb2312", False),
        ("Mühle €", "UTF-8", "cp1252", True),
        ("Mühle", None, "cp1252", True),
        ("Mühle", "ISO-8859-1", "utf-8", True),
        ("Mühle", "UTF-16", "utf-8", True),
        ("Mühle", "UTF-8", "utf-16", True),
        ("Mühle", "no-such-encoding", "utf-8", True),
    ],
)
def test_encodings(name, declared, actual, warned):
    report, (batch,) = draw(named(name, declared).encode(actual))
    assert_faulty_cube(report, [903] * warned)
    assert (batch.features.name[0], only(report, 307).line) == (name, 8)


def test_the_wrong_encoding_is_one_warning_that_says_where_and_how(any_piece_size):
    report = check_text(gml.city(gml.house(FAULTY), gml.building(id="ä"), gml.building(id="ö")).encode("cp1252"))
    assert only(report, 903).line == 12 and "Windows-1252" in only(report, 903).message


@pytest.mark.parametrize("ending", ["\r\n", "\r"])
def test_line_endings(ending):
    assert only(check_text(MODEL.replace("\n", ending)), 307).line == 8


def test_space_before_the_declaration_and_padding_after_the_end():
    report = check_text(f"\n \n{MODEL}\0\0\x1a")
    assert_faulty_cube(report)
    assert only(report, 307).line == 10


@pytest.mark.parametrize(
    "content",
    [
        gzip.compress(MODEL.encode()),
        gzip.compress(MODEL.encode("utf-16")[:900]) + gzip.compress(MODEL.encode("utf-16")[900:]),
        zipped({"a/b.xml": MODEL}),
        zipped({"model": MODEL}, zipfile.ZIP_STORED),
        zipped({"inner.zip": zipped({"a.gml.gz": gzip.compress(MODEL.encode())})}),
    ],
    ids=["gzip", "gzip-in-two-parts", "zip", "stored", "nested"],
)
def test_archives_are_known_by_content(content):
    report = check_text(content, "download.bin")
    assert only(report, 307).polygons == ("p3",) and report.counts.polygons == 6


BESIDE = {
    "read-me.txt": "Its root is <CityModel>.",
    "roof.jpg": b"\xff\xd8\xff",
    "settings.json": '{"type": "FeatureCollection"}',
    "codes.xml": '<gml:Dictionary xmlns:gml="http://www.opengis.net/gml"/>',
    "meta.xml": '<MD_Metadata xmlns:gml="http://www.opengis.net/gml"/>',
    "__MACOSX/._a.gml": b"\0\5\x16\7",
}
MODELS = {
    "a.gml": MODEL,
    "deep/b.xml": gml.city(gml.house(CUBE)),
    "deep/broken.gml": "<CityModel>",
    "deep/sea.gml": gml.city(),
}
EXPECTED = {"a.gml": [307], "deep/b.xml": [], "deep/broken.gml": [901], "deep/sea.gml": [902]}


def by_name(path):
    files = citygauge.validate(path).files
    assert {file.input for file in files} == {str(path)}
    return {file.path[len(str(path)) + 1 :].replace(os.sep, "/"): codes(file) for file in files}


def test_a_zip_with_several_models_and_other_files(tmp_path):
    (tmp_path / "tiles.zip").write_bytes(zipped(BESIDE | MODELS))
    assert by_name(tmp_path / "tiles.zip") == EXPECTED


def test_a_folder_with_several_models_and_other_files(tmp_path):
    for name, content in (BESIDE | MODELS).items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    assert by_name(tmp_path) == EXPECTED


@pytest.mark.skipif(sys.platform == "win32", reason="symbolic links need a privilege there")
def test_linked_folders_are_searched_once(tmp_path):
    for folder in ("top", "elsewhere"):
        (tmp_path / folder).mkdir()
    (tmp_path / "elsewhere/a.gml").write_text(MODEL)
    (tmp_path / "top/link").symlink_to(tmp_path / "elsewhere")
    (tmp_path / "elsewhere/back").symlink_to(tmp_path / "top")
    assert by_name(tmp_path / "top") == {"link/a.gml": [307]}


@pytest.mark.parametrize("name", ["Köln 東京 [1] #%20&.gml", "-x", "no extension"])
def test_any_characters_in_a_path(name):
    assert_faulty_cube(check_text(MODEL, name))


def tarred():
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w:gz") as archive:
        archive.addfile(tarfile.TarInfo("a.gml"))
    return buffer.getvalue()


def locked():
    data = bytearray(zipped({"a.gml": MODEL}))
    data[data.index(b"PK\1\2") + 8] |= 1
    return bytes(data)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("", "is empty"),
        (" \n", "is empty"),
        ("v 1 2 3\nf 1 2 3\n", "format is OBJ."),
        ("Hello", "neither XML nor JSON"),
        (b"\x89PNG\r\n<a>", "format is PNG."),
        ('<?xml version="1.0"?><!-- <a> --><kml xmlns="http://www.opengis.net/kml/2.2"><Polygon/></kml>', "is KML."),
        ("<k:kml xmlns:k='http://earth.google.com/kml/2.1'/>".encode("utf-16"), "format is KML."),
        ("ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC4'));", "format is IFC."),
        ("# Blender\r\nmtllib a.mtl\r\nv -1.5 2e3 3\r\n", "format is OBJ."),
        ("  0\r\nSECTION\r\n  2\r\nHEADER", "format is DXF."),
        (b"\0\0\x27\x0a" + bytes(96), "format is Shapefile."),
        (bytes(500), "filled with zeros"),
        ("<Error><Code>NoSuchKey</Code></Error>", "in place of the model: NoSuchKey"),
        ('{"code": 429, "description": "Slow down"}', "Slow down"),
        ("<!DOCTYPE html><html><p>Not found", "web page"),
        ("<note>Hello</note>", "holds no geometry"),
        (gml.city(gml.building()), "holds no geometry"),
        ('{"type": "FeatureCollection"}', "format is GeoJSON."),
        ("[1, 2]", "not CityJSON"),
        (b"7z\xbc\xaf\x27\x1c", "7z"),
        (tarred(), "tar"),
        (zipped({"read-me.txt": "Hello"}), "No CityGML, GML or CityJSON"),
        (zipped({"a.gml": MODEL})[:20], "download broke off"),
        (zipped({"a.gml": MODEL}, zipfile.ZIP_BZIP2), "other than Deflate"),
        (locked(), "password"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 30 else "",
)
def test_what_is_no_model_gets_a_message_that_says_why(content, said):
    report = check_text(content)
    assert codes(report) == [901] and said in only(report, 901).message


def test_a_missing_file_and_an_empty_folder_do_not_stop_the_others(tmp_path):
    (tmp_path / "empty").mkdir()
    (tmp_path / "a.gml").write_text(MODEL)
    missing, empty, model = citygauge.validate([tmp_path / name for name in ("gone.gml", "empty", "a.gml")]).files
    assert "does not exist" in only(missing, 901).message and "No CityGML" in only(empty, 901).message
    assert_faulty_cube(model)


FILLER = gml.building(gml.tag("gml:name", " ".join(str(n**3) for n in range(5000))), id="filler")
LONG = gml.city(gml.house(FAULTY), FILLER).encode()


def test_a_gzip_that_breaks_off_keeps_the_features_before():
    report = check_text(gzip.compress(LONG)[:-5000])
    assert_faulty_cube(report, [901, 901])
    assert report.findings[0].message == "The archive breaks off."


@pytest.mark.parametrize("method", [zipfile.ZIP_DEFLATED, zipfile.ZIP_STORED])
def test_a_zip_that_breaks_off_keeps_the_features_before(method, tmp_path):
    (tmp_path / "cut.zip").write_bytes(zipped(BESIDE | {"a.gml": MODEL, "b.gml": LONG}, method)[:-5000])
    assert by_name(tmp_path / "cut.zip") == {"a.gml": [307], "b.gml": [307, 901, 901], "": [901]}


def test_large_content_goes_through_a_temporary_file_that_is_removed(tmp_path, monkeypatch):
    (scratch := tmp_path / "scratch").mkdir()
    (path := tmp_path / "a.gz").write_bytes(gzip.compress(MODEL.replace("UTF-8", "UTF-16").encode("utf-16")))
    monkeypatch.setattr(store, "_IN_MEMORY", 10)
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    assert_faulty_cube(citygauge.validate(path).files[0])
    assert not list(scratch.iterdir())


def test_an_archive_that_cannot_be_opened_does_not_vanish_from_a_folder(tmp_path):
    (tmp_path / "a.gml").write_text(MODEL)
    (tmp_path / "b.7z").write_bytes(b"7z\xbc\xaf\x27\x1c" + bytes(range(99)))
    assert [codes(file) for file in citygauge.validate(tmp_path).files] == [[307], [901]]
