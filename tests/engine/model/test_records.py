import copy
import pickle
from dataclasses import FrozenInstanceError

import pytest

from citygauge import Finding, NotChecked, Severity, Source, Witness, WitnessKind
from citygauge.model.records import Nested, Records


def test_records_come_back_whole_and_frozen():
    point = (1.0, 2.0, 3.0)
    finding = Finding(
        code=302,
        name="name",
        severity=Severity.ERROR,
        message="message",
        witnesses=(Witness(WitnessKind.POINTS, (point,)),),
        sources=(Source(polygon="p", line=3, pointer="/a"),),
        rings=(((point,),),),
    )
    sent = finding, NotChecked(codes=(306,), reason="why", line=4)
    received = pickle.loads(pickle.dumps(sent))
    assert received == sent == copy.deepcopy(sent)
    assert received[0].rings == finding.rings
    with pytest.raises(FrozenInstanceError):
        received[0].code = 303


@pytest.mark.parametrize("source_counts", [[], [0], [0, 2, 0, 1], [3, 0]])
@pytest.mark.parametrize("is_read_first", [False, True])
def test_columns_come_back_as_the_records_that_they_describe(source_counts, is_read_first):
    rows = range(len(source_counts))
    lines = [[10 * row + line for line in range(count)] for row, count in enumerate(source_counts)]
    sent = Records(
        Finding,
        code=[300 + row for row in rows],
        name=["name" for _ in rows],
        severity=[Severity.WARNING for _ in rows],
        message=["" for _ in rows],
        sources=Nested(Records(Source, line=[line for own in lines for line in own]), source_counts),
    )
    expected = [
        Finding(
            code=300 + row,
            name="name",
            severity=Severity.WARNING,
            message="",
            sources=tuple(Source(line=line) for line in lines[row]),
        )
        for row in rows
    ]
    if is_read_first:
        assert list(sent) == expected
    received, again = pickle.loads(pickle.dumps([sent, sent]))
    assert list(received) == expected and again is received
    assert len(received) == len(expected) and received[1:] == expected[1:]


def test_a_record_from_columns_is_frozen_and_stays_the_same_object():
    made = Records(Source, line=[3, 4], ring=[None, 1])
    assert hash(made[1]) == hash(Source(line=4, ring=1))
    assert made[0] is next(iter(made))
    with pytest.raises(FrozenInstanceError):
        made[0].line = 5


def test_a_column_must_be_a_field_and_a_field_without_default_needs_one():
    with pytest.raises(TypeError, match="Source has no field lines"):
        list(Records(Source, line=[3], lines=[3]))
    with pytest.raises(KeyError, match="line"):
        list(Records(Source, ring=[0]))


def test_items_are_taken_so_many_at_a_time():
    assert list(Nested("abcd", [0, 3, 0, 1]).tuples()) == [(), ("a", "b", "c"), (), ("d",)]
