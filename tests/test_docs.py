import doctest
import re
import runpy
from pathlib import Path

import pytest

import citygauge
from citygauge.profiles import make_settings

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"


def read(name):
    return (DOCS / name).read_text("utf-8")


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_python_examples_run():
    failed, tried = doctest.testfile(str(DOCS / "python.md"), module_relative=False, encoding="utf-8")
    assert (failed, tried > 5) == (0, True)


def test_every_public_name_is_documented():
    assert [name for name in citygauge.__all__ if f"`{name}`" not in read("python.md")] == []


def test_rules_page_is_what_the_catalogue_says():
    assert read("rules.md") == runpy.run_path(str(ROOT / "packaging" / "make_rules_manual.py"))["manual"]()


def test_example_profile_is_accepted(tmp_path):
    (tmp_path / "profile.toml").write_text(re.search(r"```toml\n(.*?)```", read("command-line.md"), re.S)[1])
    assert make_settings(tmp_path / "profile.toml").severities == {610: "error", 204: "warning", 801: None}


def test_each_section_of_the_guide_names_a_test_that_exists():
    rows = re.findall(r"^\| (\w+).*`(\S+\.py)::(\w+)` \|$", read("checks.md"), re.M)
    assert {section for section, _, _ in rows} == {"Preliminaries", *map(str, range(1, 15))}
    for _, file, test in rows:
        assert f"def {test}(" in (ROOT / "tests" / "engine" / file).read_text("utf-8")


@pytest.mark.parametrize("page", [ROOT / "README.md", *sorted(DOCS.glob("*.md"))], ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for link in re.findall(r"\]\((?!https?:)([^)]+)\)", page.read_text("utf-8")):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link
