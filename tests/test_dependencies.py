"""What is imported, what pyproject.toml declares and what packaging/constraints.txt pins must agree."""

import ast
import sys
import tomllib
from importlib import metadata
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
REQUIRED = [Requirement(text) for text in PROJECT["dependencies"]]
OPTIONAL = [Requirement(text) for extra in PROJECT["optional-dependencies"].values() for text in extra]
PINS = {
    canonicalize_name(name): version
    for line in (ROOT / "packaging" / "constraints.txt").read_text("utf-8").splitlines()
    if not line.startswith("#")
    for name, version in [line.split("==")]
}
SOURCES = ["engine", "viewer", "app", "assets"]
SYSTEMS = {
    "Linux": {"sys_platform": "linux", "os_name": "posix"},
    "Windows": {"sys_platform": "win32", "os_name": "nt"},
    "Darwin": {"sys_platform": "darwin", "os_name": "posix"},
}


def imported_by(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.partition(".")[0]


@pytest.mark.parametrize(
    ("folders", "requirements"),
    [(SOURCES, REQUIRED), (["tests", "packaging"], REQUIRED + OPTIONAL)],
    ids=["product", "tests and scripts"],
)
def test_everything_imported_is_declared(folders, requirements):
    files = [path for folder in folders for path in (ROOT / folder).rglob("*.py")]
    own = {path.parent.name for folder in SOURCES for path in (ROOT / folder).glob("*/__init__.py")}
    if "tests" in folders:  # they import their neighbours, and the folders of tests/, by bare names
        own |= {path.stem for path in [*files, *(ROOT / "tests").iterdir()]}
    foreign = {module for path in files for module in imported_by(path)} - own - sys.stdlib_module_names
    declared = {canonicalize_name(requirement.name) for requirement in requirements}
    providers = metadata.packages_distributions()
    assert "numpy" in foreign
    assert {
        module for module in foreign if declared.isdisjoint(map(canonicalize_name, providers.get(module, [])))
    } == set()


@pytest.mark.parametrize("requirement", REQUIRED, ids=lambda requirement: requirement.name)
def test_each_dependency_has_a_lower_bound_that_its_pin_meets(requirement):
    assert ">=" in {bound.operator for bound in requirement.specifier}
    assert PINS[canonicalize_name(requirement.name)] in requirement.specifier


def needed_by(name, system):
    """Only a package that is installed at its pin can tell what that version needs."""
    installed = next(iter(metadata.distributions(name=name)), None)
    if not installed or installed.version != PINS.get(name):
        return []
    markers = {**SYSTEMS[system], "platform_system": system, "python_version": "3.11", "extra": ""}
    return [
        each for each in map(Requirement, installed.requires or []) if not each.marker or each.marker.evaluate(markers)
    ]


@pytest.mark.parametrize("system", SYSTEMS)
def test_what_the_dependencies_need_is_pinned_too(system):
    waiting, seen = REQUIRED + OPTIONAL, set()
    while waiting:
        requirement = waiting.pop()
        name = canonicalize_name(requirement.name)
        assert name in PINS and PINS[name] in requirement.specifier
        if name not in seen:
            seen.add(name)
            waiting += needed_by(name, system)
