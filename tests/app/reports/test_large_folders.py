"""A folder whose geometry is too much to hold at once."""

import base64
import errno
import re
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PySide6.QtGui import QImage

from app.reports.reading import spooled, words_of
from app.window.driving import rgb_of
from citygauge.model.events import CheckedBatch
from citygauge.model.findings import FileReport, Novelty
from citygauge.model.settings import Settings
from citygauge_app import export
from citygauge_app.cli import main
from citygauge_app.reports import cities, spool
from citygauge_viewer.city.arriving.intake import city_of
from citygauge_viewer.city.arriving.sketches import sketch
from citygauge_viewer.scene.camera import View
from examples import EXAMPLES
from viewer import towns

pytestmark = pytest.mark.usefixtures("qapp")


def tile(number):
    """Ten houses, of which the first `number` have no floor."""
    return [towns.house(f"t{number}h{n}", towns.block(30 * n, 200 * number)[n < number :]) for n in range(10)]


@pytest.fixture(scope="module")
def events():
    return towns.events_of(*map(tile, (1, 0, 2)))


def pictures_in(path):
    found = re.findall(r'base64,([^"]*)', path.read_text("utf-8"))
    return [rgb_of(QImage.fromData(base64.b64decode(data))).astype(int) for data in found]


def test_a_sketched_folder_gives_the_same_words_and_the_same_close_pictures(events, tmp_path, monkeypatch):
    export.write_illustrated(spooled(events), Settings(), [whole := tmp_path / "whole.html"])
    monkeypatch.setattr(cities, "MOST_POINTS", 300)
    export.write_illustrated(spooled(events), Settings(), [sketched := tmp_path / "sketched.html"])
    assert words_of(whole).partition("model0.gml")[2] == words_of(sketched).partition("model0.gml")[2]
    pairs = list(zip(pictures_in(whole), pictures_in(sketched), strict=True))
    assert len(pairs) == 4
    assert max((abs(first - second).max(2) > 30).mean() for first, second in pairs) < 0.03


def test_a_sketch_keeps_to_its_share_and_every_house_keeps_a_face(events, monkeypatch):
    monkeypatch.setattr(cities, "MOST_POINTS", 200)
    some = cities.Cities(spooled(events))
    assert len(some.whole.shapes.points) < 250 < 800 < len(city_of(events).shapes.points)
    assert set(some.whole.faces.top.tolist()) == set(range(30))
    assert not any(each.source.content for each in some.whole.stretches)
    assert len(some.of_model(2).faces) == 58
    assert [model.path for model in some.around(some.whole.problems.spot[0], 50).models] == [some.whole.models[0].path]
    assert some.around(some.whole.problems.spot[0], 500) is some.whole


def test_a_single_file_is_never_sketched(monkeypatch):
    monkeypatch.setattr(cities, "MOST_POINTS", 10)
    assert len(cities.Cities(spooled(towns.events_of(tile(0)))).whole.faces) == 60


@settings(max_examples=25)
@given(st.lists(st.sampled_from(sorted(EXAMPLES)), min_size=1, max_size=3, unique=True), st.floats(0.001, 1))
def test_any_finding_of_a_sketch_is_where_it_was(codes, share):
    events = towns.events_of([EXAMPLES[code].feature for code in codes])
    whole = city_of(events)
    thin = city_of(sketch(each, share, View().axes[2]) if isinstance(each, CheckedBatch) else each for each in events)

    def owners(city):
        return [(city.ids[row], city.type_of(row)) for row in [*city.problems.feature, *city.problems.top] if row >= 0]

    def places(city):
        shifts = [city.plots[plot].shift if plot >= 0 else np.zeros(3) for plot in city.problems.plot]
        return city.problems.spot - np.reshape(shifts, (-1, 3))

    assert owners(thin) == owners(whole)
    np.testing.assert_allclose(places(thin), places(whole), atol=1e-6, rtol=0)


def test_batches_in_any_order_get_their_own_findings_with_the_marks_of_the_report(events, monkeypatch, tmp_path):
    monkeypatch.setattr(spool, "_IN_MEMORY", 100)
    first, _, second = (replace(each, path="a") for each in events if isinstance(each, CheckedBatch))
    loose = replace(first.findings[0], feature="loose")
    findings = tuple(replace(each, novelty=Novelty.NEW) for each in (loose, *first.findings, *second.findings))
    kept = spool.Spool(str(tmp_path))
    for event in (replace(second, number=1), first, FileReport(input="a", path="a", findings=findings)):
        kept.add(event)
    *batches, report = kept.events(0)
    assert [batch.findings for batch in batches] == [list(findings[1:2]), list(findings[2:])]
    assert [batch.features.id[0] for batch in batches] == ["t1h0", "t2h0"]
    assert report.findings == findings
    kept.close()
    assert not list(tmp_path.iterdir())


def test_a_full_disk_costs_the_illustrated_reports_but_not_the_others(tmp_path, monkeypatch, capsys):
    def fill_the_disk(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(spool.Spool, "add", fill_the_disk)
    reports = [f"--report={tmp_path / name}" for name in ("r.html", "r.pdf", "r.csv")]
    assert main(["validate", towns.write(tmp_path / "a.gml", tile(1)), *reports]) == 2
    assert re.findall(r"r\.(\w+): No space left", capsys.readouterr().err) == ["html", "pdf"]
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.gml", "r.csv"]
