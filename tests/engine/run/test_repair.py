"""What goes round the mending: encodings, archives, folders, refusals and failures."""

import codecs
import errno
import gzip
import io
import os
import zipfile
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import citygauge
import gml
from citygauge.read.files.encoding import normalise
from citygauge.read.files.store import Store
from citygauge.read.gml import split
from citygauge.run.repair import copying
from citygauge.run.repair.outputs import default_output
from citygauge.run.repair.splicing import spliced
from citygauge.write.gml.editor import GmlEditor
from citygauge.write.workspace import TextPatch
from shapes import UTM, box, flipped, moved

SOUND = moved(box(), UTM)
TURNED = [flipped(SOUND[0]), *SOUND[1:]]


def town(*shapes):
    return gml.city(*(gml.house(faces, f"B{n}", f"b{n}_") for n, faces in enumerate(shapes)))


FAULTY = town(SOUND, TURNED)
CUT = FAULTY[:-200]


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def repaired(content, name="in.gml", **options):
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    (file, *_) = citygauge.repair(name, "out", **options).files
    return file, Path("out").read_bytes()


@pytest.fixture
def mended(_in_a_folder):
    text = repaired(FAULTY)[1]
    for name in ("in.gml", "out"):
        os.remove(name)
    assert text != FAULTY.encode()
    return text


def zipped(entries):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in entries.items():
            method = zipfile.ZIP_BZIP2 if name.endswith(".txt") else zipfile.ZIP_DEFLATED
            archive.writestr(zipfile.ZipInfo(name, (2020, 2, 2, 2, 2, 2)), content, method)
        archive.comment = b"tiles"
    return buffer.getvalue()


def test_a_feature_is_reported_before_and_after():
    file, _ = repaired(FAULTY)
    (feature,) = file.features
    assert (feature.feature, [each.code for each in feature.before], feature.after) == ("B1", [307], ())
    assert [(each.action, each.polygon) for each in feature.edits] == [("reverse", "b1_0")]
    assert (file.before.errors, file.after.errors, file.output, feature.reasons) == (1, 0, "out", ())
    assert citygauge.validate("out").valid
    assert Path("in.gml").read_bytes() == FAULTY.encode()


def test_a_sound_file_is_copied():
    file, text = repaired(town(SOUND))
    assert (text, file.features) == (town(SOUND).encode(), ())


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("name", "codec", "mark"),
    [
        ("UTF-8", "utf-8", codecs.BOM_UTF8),
        ("UTF-16", "utf-16-le", codecs.BOM_UTF16_LE),
        ("UTF-16", "utf-16-be", codecs.BOM_UTF16_BE),
        ("UTF-16", "utf-16-be", b""),
        ("UTF-32", "utf-32-le", codecs.BOM_UTF32_LE),
        ("Shift_JIS", "cp932", b""),
        ("ISO-2022-JP", "iso2022_jp", b""),
    ],
)
def test_encoding_and_line_ends_stay(name, codec, mark, line_end, mended):
    def spelled(text):
        text = text.replace("UTF-8", name).replace('"B0"', '"東京"').replace('"B1"', '"大阪"')
        return mark + text.replace("\n", line_end).encode(codec)

    assert repaired(spelled(FAULTY))[1] == spelled(mended.decode())


@given(
    st.sampled_from(["utf-16", "utf-16-be", "utf-32", "iso2022_jp"]),
    st.lists(st.tuples(*[st.text("a<\n東京😀", max_size=9)] * 3), max_size=5),
)
def test_patches_land_where_they_are_meant(codec, parts):
    old = new = f'<?xml version="1.0" encoding="{codec}"?>\n'
    patches = []
    for texts in parts:
        kept, gone, put = (text.replace("😀", "") if codec == "iso2022_jp" else text for text in texts)
        start = len((old + kept).encode())
        old, new = f"{old}{kept}<{gone}>", f"{new}{kept}<{put}>"
        patches.append(TextPatch(start, len(old.encode()), f"<{put}>".encode()))
    store = Store.of([old.encode(codec)])
    assert b"".join(spliced(store, normalise(store)[1], patches)) == new.encode(codec)


def test_gzip_gives_gzip(mended):
    _, packed = repaired(gzip.compress(FAULTY.encode(), mtime=77), "in.gml.gz")
    assert (gzip.decompress(packed), packed[4]) == (mended, 77)


def test_an_archive_keeps_its_other_entries_and_is_settled(mended):
    entries = {"a/": "", "a/ü.gml": FAULTY, "read.txt": "words", "cut.gml": CUT, "b.zip": zipped({"c.gml": FAULTY})}
    Path("in.zip").write_bytes(zipped(entries))
    files = citygauge.repair("in.zip").files
    assert [(each.output, each.refused) for each in files] == [
        (f"in.repaired.zip/{name}", name == "cut.gml") for name in ("a/ü.gml", "cut.gml", "b.zip/c.gml")
    ]
    with zipfile.ZipFile("in.repaired.zip") as archive:
        assert (archive.namelist(), archive.comment, archive.testzip()) == (list(entries), b"tiles", None)
        assert [archive.read(name) for name in list(entries)[1:4]] == [mended, b"words", CUT.encode()]
        assert zipfile.ZipFile(archive.open("b.zip")).read("c.gml") == mended
        assert {entry.date_time for entry in archive.infolist()} == {(2020, 2, 2, 2, 2, 2)}
    for source in ("in.zip", "in.repaired.zip"):
        citygauge.repair(source, "again.zip")
        assert Path("again.zip").read_bytes() == Path("in.repaired.zip").read_bytes()


def test_names_in_a_legacy_code_page_keep_their_bytes(mended):
    _, packed = repaired(zipped({"XX.gml": FAULTY, "XX.txt": "x"}).replace(b"XX.", b"\x93\x8c."), "in.zip")
    assert packed.count(b"\x93\x8c.") == 4
    assert zipfile.ZipFile("out").read(b"\x93\x8c.gml".decode("cp437")) == mended


def test_a_folder_gives_a_folder(mended):
    contents = {"deep/a.gml": FAULTY, "b.gml": town(SOUND), "cut.gml": CUT, "deep/roof.png": "x", ".hidden": "y"}
    Path("tiles/deep").mkdir(parents=True)
    Path("tiles/empty").mkdir()
    for name, content in contents.items():
        Path("tiles", name).write_bytes(content.encode())
    files = citygauge.repair("tiles/").files
    copy = Path("tiles.repaired")
    assert {Path(each.output) for each in files} == {copy / name for name in contents if name.endswith(".gml")}
    found = {each.relative_to(copy).as_posix(): each.read_bytes() for each in copy.rglob("*") if each.is_file()}
    assert found == {name: content.encode() for name, content in contents.items()} | {"deep/a.gml": mended}
    assert (copy / "empty").is_dir()
    for target in ("tiles", "tiles/deep/new", "tiles.repaired", "."):
        with pytest.raises(citygauge.SaveError):
            citygauge.repair("tiles", target)


@pytest.mark.parametrize(
    "content",
    [CUT.encode(), b"", gzip.compress(FAULTY.encode())[:-20], zipped({"a.gml": FAULTY})[:-40], zipped({"a.png": "x"})],
    ids=["cut", "empty", "cut gzip", "cut zip", "no model"],
)
def test_what_breaks_off_is_refused(content):
    Path("in.gml").write_bytes(content)
    files = citygauge.repair("in.gml").files
    assert (files[-1].refused, os.listdir()) == (True, ["in.gml"])
    assert [(each.output, each.after) for each in files] == [(None, each.before) for each in files]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("a.gml", "a.repaired.gml"),
        ("a.b.city.json", "a.b.repaired.city.json"),
        ("v1.2/a.gml.gz", "v1.2/a.repaired.gml.gz"),
        ("x.y/tile", "x.y/tile.repaired"),
    ],
)
def test_default_name(name, expected):
    assert default_output(name) == expected


def test_neither_the_input_nor_an_unnamed_output_is_replaced():
    for name in ("in.gml", "in.repaired.gml"):
        Path(name).write_text(FAULTY)
    os.link("in.gml", "link.gml")
    for target in (None, "in.gml", "./in.gml", "link.gml"):
        with pytest.raises(citygauge.SaveError):
            citygauge.repair("in.gml", target)
    assert {Path(name).read_text() for name in os.listdir()} == {FAULTY}


def test_any_jobs_give_the_same(monkeypatch):
    monkeypatch.setattr(split, "CHUNK_BYTES", 4000)
    text = town(*[TURNED, SOUND, SOUND[1:]] * 9)
    alone = repaired(text)
    assert (alone[0].before.errors, alone[0].after.errors) == (18, 0)
    assert repaired(text, jobs=2) == alone


def test_each_error_that_is_left_has_its_reason():
    twins = [gml.house(SOUND, "twin", prefix) for prefix in "st"]
    dead = gml.house([*SOUND, "#nowhere"], "dead", "d")
    file, _ = repaired(gml.city(gml.house(TURNED, "turned"), *twins, dead), only=[805, 806])
    reasons = {each.feature: " ".join(each.reasons) for each in file.features if each.after}
    assert ("--only" in reasons["turned"], "(806)" in reasons["twin"]) == (True, True)
    assert all(reasons.values())


def test_an_id_that_three_features_use_is_renamed_in_two():
    file, _ = repaired(gml.city(*(gml.house(SOUND, f"B{n}") for n in range(3))))
    assert [(each.feature, len(each.edits)) for each in file.features] == [("B1", 6), ("B2", 6)]
    assert citygauge.validate("out").valid


def test_harm_that_only_the_written_file_shows_costs_one_feature(monkeypatch):
    text, patches = town(TURNED, TURNED, TURNED), GmlEditor.patches
    start, end = text.index('"B1"'), text.index('"B2"')

    def spoil(self, changes):
        found = patches(self, changes)
        place = text.index("</gml:posList>", text.index('"b1_3"'))
        is_edited = any(start < patch.start < end for patch in found)
        return sorted([*found, TextPatch(place, place, b" 1")]) if is_edited else found

    monkeypatch.setattr(GmlEditor, "patches", spoil)
    file, written = repaired(text)
    assert [[finding.code for finding in each.after] for each in file.features] == [[], [307], []]
    assert (file.features[1].edits, file.features[1].reasons) == ((), ("The repair would bring new errors (803).",))
    assert text[start:end].encode() in written


@pytest.mark.parametrize("source", ["tiles", "tiles/a.gml"])
@pytest.mark.parametrize(
    ("error", "raised"),
    [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(errno.ENOSPC, "No space left"), citygauge.SaveError)],
)
def test_a_failure_while_writing_leaves_nothing(source, error, raised, monkeypatch):
    def break_off(*_):
        yield b"<half"
        raise error

    Path("tiles").mkdir()
    Path("tiles/a.gml").write_text(FAULTY)
    monkeypatch.setattr(copying, "spliced", break_off)
    with pytest.raises(raised):
        citygauge.repair(source, "out")
    assert os.listdir() == ["tiles"]


def test_images_that_stay_behind_are_noted():
    Path("model").mkdir()
    Path("model/my roof.png").write_text("x")
    image = '<app:imageURI xmlns:app="http://www.opengis.net/citygml/appearance/2.0">my%20roof.png</app:imageURI>'
    Path("model/a.gml").write_text(FAULTY.replace("</CityModel>", f"{image}</CityModel>"))
    notes = [
        citygauge.repair(*paths).files[0].notes for paths in (["model/a.gml", "far.gml"], ["model/a.gml"], ["model"])
    ]
    assert ("my%20roof.png" in notes[0][0], notes[1:]) == (True, [(), ()])
