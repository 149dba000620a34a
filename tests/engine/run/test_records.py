import copy
import pickle
from dataclasses import FrozenInstanceError

import pytest

from citygauge import Finding, NotChecked, Severity, Source, Witness, WitnessKind
from citygauge.model.records import Records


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
