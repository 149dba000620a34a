"""Edits by hand, stopping, and what guards the input."""

import pytest

from citygauge.model.hand_edits import DeleteFace, FaceName, ReverseFace
from citygauge.report.files import SaveError
from citygauge.run.bench.bench import Stopped
from citygauge.run.bench.saving import changed_inputs
from citygauge.write.workspace import CannotWrite
from engine.run.bench.benching import Mender, by_command_line, errors_in, town, written

TOWN = town("turned", "sound", "open")


@pytest.fixture
def mender(tmp_path):
    with Mender(written(tmp_path, TOWN)) as mender:
        yield mender


def test_a_face_reversed_by_hand(mender):
    state = mender.edit("B0", ReverseFace(FaceName("B0_0")))
    assert state.findings == {mender.key("B0").offset: ()}
    mender.save()
    assert {name for name, _ in errors_in(mender.copy)} == {"B2"}


def test_a_repair_builds_on_an_edit_by_hand(mender, tmp_path):
    edited = mender.edit("B1", DeleteFace(FaceName("B1_3")))
    assert mender.save().left_out == 0
    assert {name for name, _ in errors_in(mender.copy)} == {"B0", "B1", "B2"}
    expected = by_command_line(written(tmp_path, mender.copy.read_bytes(), "edited.gml"))
    mender.mend([mender.key(name) for name in ("B0", "B1", "B2")])
    assert mender.states[edited.cluster].earlier is edited
    assert mender.saved() == expected


def test_going_back_is_taking_the_earlier_state(mender):
    mender.mend()
    state = mender.edit("B0", DeleteFace(FaceName("B0_3")))
    assert mender.saved() != by_command_line(mender.path)
    mender.states[state.cluster] = state.earlier
    assert mender.saved() == by_command_line(mender.path)


def test_an_edit_of_a_face_that_is_not_there(mender):
    with pytest.raises(CannotWrite):
        mender.edit("B0", DeleteFace(FaceName("B1_0")))


@pytest.mark.parametrize("ticks", range(2))
def test_a_stopped_repair_can_be_done_again(mender, ticks):
    answers = iter([False] * ticks)
    mender.bench.is_stopped = lambda: next(answers, True)
    with pytest.raises(Stopped):
        mender.mend()
    mender.bench.is_stopped = lambda: False
    assert mender.saved() == TOWN.encode()
    mender.mend()
    assert mender.saved() == by_command_line(mender.path)


def test_saving_stopped_at_any_moment_leaves_no_file(mender, tmp_path):
    mender.mend()
    states, ticks = dict(mender.states), []
    mender.bench.is_stopped = lambda: ticks.append(False)
    expected = mender.saved()
    mender.copy.unlink()
    assert ticks
    for count in range(len(ticks)):
        answers = iter(ticks[:count])
        mender.bench.is_stopped = lambda answers=answers: next(answers, True)
        with pytest.raises(Stopped):
            mender.save()
        assert (list(tmp_path.iterdir()), mender.states) == ([mender.path], states)
    mender.bench.is_stopped = lambda: False
    assert mender.saved() == expected


def test_never_over_the_input(mender, tmp_path):
    mender.mend()
    (tmp_path / "linked.gml").hardlink_to(mender.path)
    for target in (mender.path, tmp_path / "linked.gml", tmp_path / ".." / tmp_path.name / "in.gml"):
        with pytest.raises(SaveError):
            mender.save(target)
    assert mender.path.read_bytes() == TOWN.encode()


def test_an_input_that_changed_before_the_first_mend_is_refused(mender, tmp_path):
    written(tmp_path, town("open"))
    clusters, refusals = mender.bench.clusters_of(mender.wanted())
    assert clusters == []
    assert ["changed on disk" in reason for reason in refusals.values()] == [True, True]


@pytest.mark.parametrize("change", [lambda path: path.write_text(town("open")), lambda path: path.unlink()])
def test_an_input_that_changed_later_is_copied_as_it_was_checked(mender, change):
    expected = by_command_line(mender.path)
    mender.mend([mender.key("B0")])
    assert changed_inputs(mender.bench, mender.states) == []
    change(mender.path)
    mender.mend()
    assert changed_inputs(mender.bench, mender.states) == [str(mender.path)]
    assert mender.saved() == expected
