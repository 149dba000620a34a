"""What the user has picked out of a city."""

from dataclasses import dataclass

from citygauge_viewer.city.city import City


@dataclass(frozen=True, slots=True, kw_only=True)
class Selection:
    """Rows of a City, or -1. A problem and a face bring their feature along."""

    feature: int = -1
    problem: int = -1
    face: int = -1

    def __bool__(self) -> bool:
        return max(self.feature, self.problem) >= 0

    @classmethod
    def of_problem(cls, city: City, problem: int, face: int = -1) -> "Selection":
        return cls(feature=int(city.problems.feature[problem]), problem=int(problem), face=face)
