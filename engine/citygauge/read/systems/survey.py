"""Settling a file's reference systems from samples, where its first geometry does not."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import islice

from citygauge.model.batch import Batch
from citygauge.model.settings import Settings
from citygauge.read.systems.deciding import System, identity_of
from citygauge.read.systems.facing import with_facing
from citygauge.read.systems.per_file import Sample, Spelling, Systems, systems_from

ROUND_BYTES = 1_000_000  # of text in one round of sampling
MOST_ROUNDS = 8  # a file that says nothing in so many is taken at its word
_ENOUGH_SOLIDS = 50  # among so many, a few that are inside out cannot have two thirds
_ENOUGH_SURFACES = 500  # a building has several
_TELLING = (b"Solid", b"RoofSurface", b"GroundSurface", b"Relief")


def rank(text: bytes) -> int:
    """Lowest for the features whose text promises the best evidence. They are sampled first."""
    return next((place for place, word in enumerate(_TELLING) if word in text), len(_TELLING))


def samples_in(batch: Batch | None, systems: Systems) -> Iterator[Sample]:
    """What a batch shows about the systems that it was read with."""
    judged = set()
    for name, system in systems.items():
        is_new = (key := (identity_of(name), system.label, system.frame)) not in judged  # spellings vote once
        judged.add(key)
        yield name, with_facing(system.evidence, batch, system) if batch and is_new else system.evidence


def survey(
    rounds: Iterable[Iterable[Sample]], settings: Settings, known: Mapping[str | None, System], spelling: Spelling
) -> Systems:
    """Take rounds of samples until the systems are clear."""
    samples: list[Sample] = []
    systems: Systems = {}
    for more in islice(rounds, MOST_ROUNDS):
        samples += more
        systems = systems_from(samples, settings, known, spelling)
        if systems and all(map(_is_clear, systems.values())):
            break
    return systems


def _is_clear(system: System) -> bool:
    evidence = system.evidence
    if not system.order.rests_on_geometry:
        return True
    enough = (
        evidence.solids.total >= _ENOUGH_SOLIDS
        if evidence.solids.total
        else evidence.surfaces.total >= _ENOUGH_SURFACES
    )
    return enough and evidence.outward_if_north_first() is not None
