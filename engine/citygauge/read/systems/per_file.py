"""Which reference systems a file is read in."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping

import numpy as np

from citygauge.arrays import expand, groups, offsets_of
from citygauge.model.pos_lists import PosLists
from citygauge.model.settings import Settings
from citygauge.read.systems.deciding import System, decide, identity_of, promises_north_first, read_like
from citygauge.read.systems.evidence import Evidence, evidence_in, pooled

Systems = dict[str | None, System]
Sample = tuple[str | None, Evidence]  # an srsName, and what some of its geometry shows
Spelling = Callable[[str | None], bool]  # whether a name promises northing first


def choose_systems(
    pos_lists: PosLists,
    settings: Settings,
    known: Mapping[str | None, System],
    spelling: Spelling = promises_north_first,
) -> Systems:
    """How to read each srsName that has positions; decisions already made for the file stand."""
    placed = np.flatnonzero(pos_lists.readable & (pos_lists.template == 0) & (np.diff(pos_lists.offsets) > 0))
    rows_of = {pos_lists.names[index]: placed[members] for index, members in groups(pos_lists.system[placed])}
    samples = [
        (
            name,
            evidence_in(
                pos_lists.points[expand(pos_lists.offsets, rows)[0]], offsets_of(np.diff(pos_lists.offsets)[rows])
            ),
        )
        for name, rows in rows_of.items()
        if name not in known
    ]
    systems = {**known, **systems_from(samples, settings, known, spelling)}
    return {name: systems[name] for name in rows_of}


def systems_from(
    samples: Iterable[Sample], settings: Settings, known: Mapping[str | None, System], spelling: Spelling
) -> Systems:
    """One decision for all the spellings of each system that is not yet known."""
    by_system: dict[Hashable, list[Sample]] = defaultdict(list)
    for sample in sorted(samples, key=lambda sample: sample[0] or ""):
        by_system[identity_of(sample[0])].append(sample)
    systems = dict(known)
    for identity, group in by_system.items():
        names = list(dict.fromkeys(name for name, _ in group))
        if not any(identity_of(name) == identity for name in known):
            evidence, spelled = pooled([evidence for _, evidence in group]), set(map(spelling, names))
            systems[names[0]] = decide(names[0], evidence, spelled, settings, systems.values())
        systems.update(other_spellings(names, settings, systems))
    return {name: system for name, system in systems.items() if name not in known}


def other_spellings(
    names: Iterable[str | None], settings: Settings, known: Mapping[str | None, System]
) -> Iterator[tuple[str | None, System]]:
    """Those of the names that are new, but mean a known system."""
    decided = {identity_of(name): system for name, system in known.items()}
    others = list(known.values())
    for name in names:
        if name not in known and (like := decided.get(identity_of(name))):
            yield name, read_like(name, like.evidence, like.order, settings, others)
