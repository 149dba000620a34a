import multiprocessing
import os
import zipfile

import pytest

import citygauge
import gml
from citygauge import Settings, i18n
from citygauge.model.events import Progress
from citygauge.read.gml import split
from citygauge.run import pipeline, workers
from shapes import UTM, box, flipped, moved


@pytest.fixture
def town(tmp_path, monkeypatch):
    """Many pieces, with links from the first to the last and back."""
    monkeypatch.setattr(split, "CHUNK_BYTES", 4000)
    monkeypatch.setattr(pipeline, "WORKERS_FROM", 0)
    monkeypatch.setattr(pipeline, "_BYTES_PER_WORKER", 1)
    faces = moved(box(), UTM)
    houses = [gml.house([flipped(faces[0]), *faces[1:]] if n % 3 else faces, f"B{n}", f"b{n}_") for n in range(30)]
    first, last = gml.house(["#b29_0", *faces[1:]], "first", "f"), gml.house(["#b0_0", *faces[1:]], "last", "l")
    path = tmp_path / "town.gml"
    path.write_text(gml.city(first, *houses, last), "utf-8")
    return path


@pytest.mark.parametrize(
    "method", [each for each in ("fork", "spawn") if each in multiprocessing.get_all_start_methods()]
)
@pytest.mark.filterwarnings("ignore:.*fork")
def test_workers_give_what_one_job_gives(town, monkeypatch, method):
    monkeypatch.setattr(workers, "_start_method", lambda: method)
    i18n.set_language("de")
    alone = citygauge.validate([town, town])
    events = pipeline.run([town, town], Settings(), jobs=2, draw=False)
    next(events)
    assert len(multiprocessing.active_children()) == 2
    assert tuple(each for each in events if not isinstance(each, Progress)) == alone.files
    assert (alone.files[0].counts.invalid_features, alone.files[0].findings[0].polygons) == (21, ("b29_0",))
    assert multiprocessing.active_children() == []


@pytest.mark.skipif(not hasattr(os, "getpriority"), reason="Windows has no niceness")
@pytest.mark.parametrize(("draw", "niceness"), [(True, 6), (False, 0)])
def test_workers_give_way_only_to_a_process_that_draws(town, draw, niceness):
    events = pipeline.run([town], Settings(), jobs=2, draw=draw)
    next(events)
    found = [os.getpriority(os.PRIO_PROCESS, each.pid) for each in multiprocessing.active_children()]
    events.close()
    assert found == [min(os.getpriority(os.PRIO_PROCESS, 0) + niceness, 19)] * 2


def test_small_file_starts_no_workers(town, monkeypatch):
    monkeypatch.undo()
    for _ in pipeline.run([town], Settings(), jobs=4):
        assert multiprocessing.active_children() == []


def test_progress_rises_to_the_end(town):
    fractions = [each.fraction for each in pipeline.run([town], Settings()) if isinstance(each, Progress)]
    assert len(fractions) > 10 and fractions == sorted(fractions) and fractions[-1] > 0.99


def test_progress_spreads_over_the_tiles_of_an_archive(town, tmp_path):
    with zipfile.ZipFile(tmp_path / "tiles.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for name in "abcd":
            archive.write(town, f"{name}.gml")
    events = pipeline.run([tmp_path / "tiles.zip"], Settings(), draw=False)
    reached = {each.path: each.fraction for each in events if isinstance(each, Progress)}
    assert list(reached.values()) == pytest.approx([0.25, 0.5, 0.75, 1], abs=0.01)


def test_dead_worker_ends_the_run_with_a_message(town):
    events = pipeline.run([town] * 5, Settings(), jobs=2)
    next(events)
    multiprocessing.active_children()[0].kill()
    with pytest.raises(pipeline.WorkerError, match="ended unexpectedly"):
        list(events)
    assert multiprocessing.active_children() == []


def test_cancel_stops_the_workers_and_reports_nothing(town):
    seen = []
    for event in pipeline.run([town], Settings(), jobs=2, cancelled=lambda: bool(seen)):
        seen.append(event)
    assert len(seen) <= 2 and multiprocessing.active_children() == []


def test_a_member_of_a_pool_does_the_work_itself(tmp_path):
    text = gml.city(gml.house(moved(box(), UTM)[1:])) + " " * pipeline.WORKERS_FROM
    (path := tmp_path / "a.gml").write_text(text, "utf-8")
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        report = pool.apply(citygauge.validate, [path], {"jobs": 2})
    assert [finding.code for finding in report.files[0].findings] == [302]
