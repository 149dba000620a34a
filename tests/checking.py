"""Checking text as a user's file would be."""

import tempfile
from pathlib import Path

import citygauge
import gml

_OF_THE_FILE = (801, 808)  # fixtures near the origin have no fitting reference system


def check_text(text, name="model.gml", **options):
    """The FileReport for a file with this content."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, name)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        (report,) = citygauge.validate(path, **options).files
    return report


def check(*features, **options):
    """The FileReport for a city of these features; a bare geometry is put in a feature."""
    wrapped = [gml.generic(each, f"f{n}") if each.startswith("<gml:") else each for n, each in enumerate(features, 1)]
    return check_text(gml.city(*wrapped, srs=None), **options)


def findings(*features, **options):
    return [each for each in check(*features, **options).findings if each.code not in _OF_THE_FILE]


def codes(*features, **options):
    return sorted(each.code for each in findings(*features, **options))


def witness(finding, kind):
    return next(each.points for each in finding.witnesses if each.kind == kind)
