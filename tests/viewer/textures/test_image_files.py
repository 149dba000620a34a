import gzip
import io
import os
import zipfile

import pytest

from citygauge_viewer.textures.image_files import ImageFiles, Lack, Unavailable
from citygauge_viewer.textures.uris import is_remote, ways_to

SPELLINGS = [
    "Tex/Süd wall.jpg",
    "Tex\\Süd wall.jpg",
    " ./tex//SÜD WALL.JPG\n",
    "Tex/S%C3%BCd%20wall.jpg",
    "Tex/S%FCd%20wall.jpg",
    "Tex/Su\u0308d wall.jpg",
    "../town/other/../Tex/Süd wall.jpg",
    "file:Tex/Süd wall.jpg",
    "C:\\Users\\them\\Tex\\Süd wall.jpg",
    "file:///C:/work/Tex/S%C3%BCd%20wall.jpg",
    "file://localhost/home/them/Tex/Süd wall.jpg",
]


def read(model, uri, **options):
    with ImageFiles() as files:
        try:
            return files.read(str(model), uri, **options)
        except Unavailable as error:
            return error.lack


def zipped(entries, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", method) as archive:
        for name, content in entries.items():
            archive.writestr(name, content)
    return buffer.getvalue()


@pytest.fixture
def model(tmp_path):
    (tmp_path / "town" / "Tex").mkdir(parents=True)
    (tmp_path / "town" / "Tex" / "Süd wall.jpg").write_bytes(b"wall")
    (tmp_path / "town" / "m.gml").touch()
    return tmp_path / "town" / "m.gml"


@pytest.mark.parametrize("uri", SPELLINGS)
def test_an_image_is_found_beside_the_model_and_in_its_archive_however_it_is_spelt(model, tmp_path, uri):
    inner = zipped({"town/m.gml": "", "town\\Tex\\Süd wall.jpg": "packed"})
    (tmp_path / "a.zip").write_bytes(inner)
    (tmp_path / "b.zip.gz").write_bytes(gzip.compress(zipped({"in/a.zip": inner})))
    assert read(model, uri) == b"wall"
    assert read(f"{tmp_path}/a.zip/town/m.gml", uri) == b"packed"
    assert read(f"{tmp_path}/b.zip.gz/in/a.zip/town/m.gml", uri) == b"packed"


def test_the_exact_name_wins_and_an_image_may_lie_beside_the_archive(tmp_path):
    (tmp_path / "a.zip").write_bytes(zipped({"m.gml": "", "a.jpg": "small", "A.jpg": "capital", "a%20b": "percent"}))
    (tmp_path / "b.jpg").write_bytes(b"beside")
    found = [read(f"{tmp_path}/a.zip/m.gml", uri) for uri in ("a.jpg", "A.jpg", "a%20b", "b.jpg", "c.jpg")]
    assert found == [b"small", b"capital", b"percent", b"beside", Lack.MISSING]


@pytest.mark.parametrize(
    "uri",
    [
        "http://host.invalid/a.jpg",
        " HTTPS://host.invalid/a.jpg",
        "smb://host.invalid/share/a.jpg",
        "\\\\host.invalid\\share\\a.jpg",
        "//host.invalid/share/a.jpg",
        "\\/host.invalid/share/a.jpg",
        "%5C%5Chost.invalid%5Cshare%5Ca.jpg",
        "\\\\?\\UNC\\host.invalid\\share\\a.jpg",
        "\\??\\UNC\\host.invalid\\share\\a.jpg",
        "file://host.invalid/share/a.jpg",
        "file:////host.invalid/share/a.jpg",
        "file://localhost//host.invalid/share/a.jpg",
    ],
)
def test_the_text_alone_tells_that_an_image_is_on_the_network(uri):
    assert is_remote(uri)
    assert ways_to(uri) == []


def test_an_absolute_path_is_not_followed_and_a_relative_one_not_far(model, tmp_path):
    (tmp_path / "away.jpg").write_bytes(b"away")
    assert read(model, str(tmp_path / "away.jpg")) is Lack.MISSING
    assert read(model, "../away.jpg") == b"away"
    assert read(model.parent / "1" / "2" / "m.gml", "../../../away.jpg") == b"away"
    assert read(model.parent / "1" / "2" / "3" / "m.gml", "../../../../away.jpg") is Lack.MISSING


@pytest.mark.parametrize("uri", ["", "\0", "a" * 300, "a/" * 100_000, "m.gml/a.jpg", "\udcff"], ids=range(6))
def test_nonsense_is_missing(model, uri):
    assert read(model, uri) is Lack.MISSING


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_and_a_folder_are_not_opened(model):
    os.mkfifo(model.parent / "pipe.jpg")
    assert [read(model, uri) for uri in ("pipe.jpg", "pipe.jpg/a.jpg", "Tex")] == [
        Lack.BROKEN,
        Lack.MISSING,
        Lack.BROKEN,
    ]


def test_a_large_file_and_one_that_cannot_be_unpacked_within_bounds_are_refused(model, tmp_path):
    (tmp_path / "a.zip").write_bytes(zipped({"m.gml": "", "a.jpg": "12345"}))
    (tmp_path / "b.zip").write_bytes(zipped({"m.gml": "", "a.jpg": "12345"}, zipfile.ZIP_BZIP2))
    assert read(model, SPELLINGS[0], most_bytes=3) is Lack.OVERSIZED
    assert read(f"{tmp_path}/a.zip/m.gml", "a.jpg", most_bytes=4) is Lack.OVERSIZED
    assert read(f"{tmp_path}/b.zip/m.gml", "a.jpg") is Lack.BROKEN
