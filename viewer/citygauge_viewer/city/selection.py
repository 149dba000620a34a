"""What the user has picked out of a city."""

from dataclasses import dataclass, replace

from citygauge_viewer.city.city import City


@dataclass(frozen=True, slots=True, kw_only=True)
class Selection:
    """Rows of a City, or -1. A problem and a face bring their feature along."""

    feature: int = -1
    problem: int = -1
    face: int = -1
    group: int = -1  # one of the problem's fans, pieces or pairs
    source: int = -1  # one of the problem's sources
    ring: int = -1  # of the face that is selected, or that the problem leads to
    position: int = 0  # in that ring, from 1

    def __bool__(self) -> bool:
        return max(self.feature, self.problem) >= 0

    @property
    def without_point(self) -> "Selection":
        return replace(self, ring=-1, position=0)

    def on_face(self, face: int) -> "Selection":
        return replace(self.without_point, face=face, source=-1)

    @classmethod
    def of_problem(cls, city: City, problem: int, face: int = -1) -> "Selection":
        return cls(feature=int(city.problems.feature[problem]), problem=int(problem), face=face)
