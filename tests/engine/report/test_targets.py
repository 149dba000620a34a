"""No output replaces an input, and one that cannot be written says why."""

import os
import sys
from pathlib import Path

import pytest

from citygauge import i18n
from citygauge.model.findings import Report
from citygauge.model.settings import Settings
from citygauge.report.targets import SaveError, check_target
from citygauge.report.writers import write_report

TILE = '{"vertices": [' + "[1, 2, 3], " * 9000 + '[0, 0, 0]], "type": "CityJSON", "CityObjects": {}}'
posix = pytest.mark.skipif(sys.platform == "win32", reason="uses symbolic links or named pipes")


@pytest.fixture(autouse=True)
def tiles(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("tiles/deep").mkdir(parents=True)
    Path("tiles/deep/a.json").write_text(TILE)


def assert_protected(target, inputs, settings=None):
    with pytest.raises(SaveError, match="never overwritten"):
        check_target(target, inputs, settings)


@pytest.mark.parametrize(
    "content",
    [TILE.encode(), TILE.encode("utf-16"), b"", bytes(99), b"{", b'{"note": "citygauge-report/1"}', b"file,code\n"],
    ids=["vertices first", "UTF-16", "empty", "zeros", "cut", "mentions us", "another table"],
)
@pytest.mark.parametrize("given", ["tiles", ".", "tiles/deep/../deep/a.json", "tiles/*/?.json", "til*"])
def test_an_input_is_protected_whatever_it_holds(content, given):
    Path("tiles/deep/a.json").write_bytes(content)
    assert_protected("tiles/deep/a.json", ["missing.gml", given])


@posix
@pytest.mark.parametrize("link", [os.link, os.symlink])
def test_links_are_followed_both_ways(link):
    link(os.path.abspath("tiles/deep/a.json"), "out.json")
    assert_protected("out.json", ["tiles"])
    assert_protected("out.json", ["tiles/deep/a.json"])
    Path("far.json").write_text(TILE)
    link(os.path.abspath("far.json"), "tiles/near.json")
    assert_protected("far.json", ["tiles"])


@posix
def test_a_linked_folder_is_protected_and_a_circle_ends():
    os.mkdir("top")
    os.symlink("../tiles", "top/link")
    os.symlink("../top", "tiles/back")
    assert_protected("tiles/deep/a.json", ["top"])
    Path("old.json").write_text("old")
    check_target("old.json", ["top"])
    assert Path("old.json").read_text() == "old"


@pytest.mark.parametrize("settings", [Settings(profile="tiles/deep/a.json"), Settings(schemas="tiles")])
def test_profile_and_schemas_are_inputs(settings):
    assert_protected("tiles/deep/a.json", [], settings)


@pytest.mark.parametrize("language", ["en", "de"])
@pytest.mark.parametrize("target", ["tiles/r.json", "tiles/r.csv"])
def test_an_earlier_report_may_be_replaced_unless_it_is_named_as_an_input(target, language):
    i18n.set_language(language)
    write_report(Report(Settings(), ()), target)
    i18n.set_language("en")
    check_target(target, ["tiles"])
    assert sorted(os.listdir("tiles")) == ["deep", os.path.basename(target)]
    assert_protected(target, ["tiles", target])


@pytest.mark.parametrize(
    ("target", "cause"),
    [
        ("tiles", "it is a folder"),
        ("nowhere/r.csv", "its folder does not exist"),
        ("tiles/deep/a.json/r.csv", "its folder does not exist"),
    ],
)
def test_a_place_that_takes_no_file_is_named(target, cause):
    with pytest.raises(SaveError, match=f"Cannot write {target}: {cause}"):
        check_target(target, [])


@posix
def test_a_pipe_is_not_replaced_by_a_file():
    os.mkfifo("r.csv")
    with pytest.raises(SaveError, match="not a regular file"):
        check_target("r.csv", ["."])
