"""Which corners make two rings of a polygon cross (201)."""

from collections.abc import Sequence

from citygauge.checks.diagnosis import Diagnosis
from citygauge.checks.phrases import position_name
from citygauge.i18n import tr
from citygauge.model.faults import Culprit

_MOST_NAMED = 6  # positions in a message


def diagnose_crossing(astray: Sequence[Culprit], intruding: Sequence[Culprit], other: int) -> Diagnosis:
    """A hole's corners on the wrong side of ring `other`, and that ring's corners in the hole."""
    if not astray and not intruding:
        return Diagnosis(remedy=tr("Shorten the hole so that the marked edges stay clear of the other ring."))
    culprits = astray or intruding
    named = ", ".join(map(position_name, culprits[:_MOST_NAMED])) + (", …" if len(culprits) > _MOST_NAMED else "")
    if not astray:
        sentence = tr("Inside this hole: {positions}.", positions=named)
        return Diagnosis(sentence, culprits, tr("Move the hole's edge back until these corners are outside the hole."))
    if other:
        sentence = tr("Inside hole {n}: {positions}.", n=other, positions=named)
        return Diagnosis(sentence, culprits, tr("Move these corners out of the other hole."))
    sentence = tr("Outside the exterior ring: {positions}.", positions=named)
    return Diagnosis(sentence, culprits, tr("Move these corners inside the exterior ring, clear of its edges."))


def diagnose_shared_edge(inside: Sequence[Culprit], outside: Sequence[Culprit], other: int) -> Diagnosis:
    """A hole runs along ring `other`, and has these corners inside and outside it."""
    if inside and outside:
        return diagnose_crossing(inside if other else outside, (), other)
    if other:
        return Diagnosis(remedy=tr("Write the two holes as one ring, without the stretch that they share."))
    if outside:
        return Diagnosis(
            tr("It lies outside the exterior ring."), (), tr("It is no hole: write it as a polygon of its own.")
        )
    return Diagnosis(
        remedy=tr(
            "Make the hole a notch: delete it, and lead the exterior ring round it in place of the shared stretch."
        )
    )
