"""Mends go along to a later check, where the geometry is the same."""

import pytest

import gml
from citygauge.model.hand_edits import DeleteFace, FaceName
from citygauge.run.bench.carrying import carry_over
from engine.run.bench.benching import Mender, by_command_line, errors_in, house, json_town, town, written

A, B, C = house("a", "turned"), house("b", "sound", 1), house("c", "open", 2)


def reloaded(old, text=None):
    """The later mender, and the names of the features whose mends were left behind."""
    if text:
        old.path.write_bytes(text.encode())
    new = Mender(old.path)
    new.states, left = carry_over(old.bench, old.states, new.bench, lambda _: None)
    return new, [old.bench.models[0].name_of(offset) for state in left for offset in state.changed]


@pytest.mark.parametrize("later", [None, gml.city(house("new", "sound", 3), C, B, A)], ids=["same", "shifted"])
def test_repairs_are_carried(tmp_path, later):
    with Mender(written(tmp_path, gml.city(A, B, C))) as old:
        old.mend()
        new, left = reloaded(old, later)
    with new:
        assert (left, new.saved()) == ([], by_command_line(new.path))


def test_an_edit_by_hand_follows_its_feature(tmp_path):
    edit = DeleteFace(FaceName("b_3"))
    with Mender(written(tmp_path, gml.city(A, B, C))) as old:
        old.edit("b", edit)
        new, left = reloaded(old, gml.city(B, C))
    with new, Mender(new.path) as afresh:
        afresh.edit("b", edit)
        assert (left, new.saved()) == ([], afresh.saved())
    assert b'"b_3"' not in new.copy.read_bytes()


@pytest.mark.parametrize("build", [town, json_town])
@pytest.mark.parametrize(("faults", "faulty"), [(["turned", "bent"], {"B1"}), (["turned"], set())])
def test_the_mend_of_a_feature_that_changed_or_went_is_left(tmp_path, build, faults, faulty):
    with Mender(written(tmp_path, build("turned", "open"))) as old:
        old.mend()
        new, left = reloaded(old, build(*faults))
    with new:
        new.save()
    assert (left, {name for name, _ in errors_in(new.copy)}) == (["B1"], faulty)


def test_a_feature_that_only_got_a_name_keeps_both(tmp_path):
    with Mender(written(tmp_path, gml.city(A))) as old:
        old.mend()
        new, left = reloaded(old, gml.city(A.replace(">", "><gml:name>Mill</gml:name>", 1)))
    with new:
        assert (left, new.saved()) == ([], by_command_line(new.path))
