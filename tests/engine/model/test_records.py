import copy
import pickle
from dataclasses import FrozenInstanceError

import pytest

from citygauge import Finding, NotChecked, Severity, Source, Witness, WitnessKind
from citygauge.model.records import Records, in_tuples, records_of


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
def test_a_list_of_records_comes_back_whole(source_counts):
    sent = Records(
        Finding(
            code=300 + n,
            name="name",
            severity=Severity.WARNING,
            message="",
            polygons=("p",) * count,
            witnesses=(Witness(WitnessKind.LINE, ((n, 0.0, 1.0),) * 2),) * n,
            sources=tuple(Source(line=10 * n + line, bytes=(1, 2)) for line in range(count)),
            rings=((((1.0, 2.0, n),),),) * count,
        )
        for n, count in enumerate(source_counts)
    )
    received, again = pickle.loads(pickle.dumps([sent, sent]))
    assert received == sent and again is received
    assert [each.rings for each in received] == [each.rings for each in sent]


def test_records_from_columns_equal_those_made_one_by_one():
    made = records_of(Source, line=[3, 4], ring=iter([None, 1]))
    assert made == [Source(line=3), Source(line=4, ring=1)]
    assert hash(made[1]) == hash(Source(line=4, ring=1))
    with pytest.raises(FrozenInstanceError):
        made[0].line = 5


def test_a_column_must_be_a_field_and_a_field_without_default_needs_one():
    with pytest.raises(TypeError, match="Source has no field lines"):
        records_of(Source, line=[3], lines=[3])
    with pytest.raises(KeyError, match="line"):
        records_of(Source, ring=[0])


def test_items_are_taken_so_many_at_a_time():
    assert list(in_tuples("abcd", [0, 3, 0, 1])) == [(), ("a", "b", "c"), (), ("d",)]
