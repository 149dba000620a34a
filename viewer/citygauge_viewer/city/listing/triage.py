"""Which problems are new, known or accepted."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from citygauge.arrays import Bools, flags
from citygauge.model.delivery import Assessment
from citygauge.model.findings import FileReport, Finding, Novelty
from citygauge_viewer.city.city import City


@dataclass(frozen=True, slots=True)
class Triage:
    """The arrays go by a city's problem rows."""

    new: Bools
    known: Bools
    accepted: Bools
    marked: Mapping[int, Finding] = field(default_factory=dict)  # with their marks; a row that is missing has none
    assessment: Assessment = field(default_factory=Assessment)

    @classmethod
    def of(cls, city: City, marked: Mapping[int, Finding] | None = None, outcome: Assessment | None = None) -> "Triage":
        count, marked = len(city.problems), marked or {}
        return cls(
            new=flags(count, [row for row, each in marked.items() if each.novelty is Novelty.NEW]),
            known=flags(count, [row for row, each in marked.items() if each.novelty is Novelty.KNOWN]),
            accepted=flags(count, [row for row, each in marked.items() if each.accepted is not None]),
            marked=marked,
            assessment=outcome or Assessment(),
        )

    def finding(self, city: City, problem: int) -> Finding:
        return self.marked.get(problem) or city.findings[problem]

    def without_places_from(self, city: City, first: int) -> "Triage":
        """The lines and bytes of a mended feature's findings, which come from row `first` on, point into no file."""
        rows = range(first, len(city.problems))
        placeless = {row: replace(self.finding(city, row), line=None, sources=()) for row in rows}
        return replace(self, marked={**self.marked, **placeless})

    def reports(self, city: City, wanted: Bools) -> list[FileReport]:
        """Those of the city, with the marks, and of their findings only the wanted. The counts are of all."""
        marked = {id(city.findings[row]): self.finding(city, row) for row in np.flatnonzero(wanted).tolist()}
        return [
            replace(report, findings=tuple(marked[id(each)] for each in report.findings if id(each) in marked))
            for report in city.reports
        ]
