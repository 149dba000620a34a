import copy
import pickle
from dataclasses import FrozenInstanceError

import pytest

from citygauge import Finding, NotChecked, Severity, Source, Witness, WitnessKind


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
