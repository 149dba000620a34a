"""What the user has chosen to see. Plain values: the scene and the widgets are views of them."""

from dataclasses import dataclass
from enum import StrEnum

from citygauge.model.settings import Severity
from citygauge_viewer.city import City

BEST_LOD = "best"
ALL_LODS = "all"


class Colouring(StrEnum):
    FINDING = "finding"
    SURFACE = "surface"
    ORIENTATION = "orientation"


class NormalScope(StrEnum):
    ALL = "all"
    SELECTION = "selection"
    FAULTY = "faulty"


@dataclass(frozen=True, slots=True, kw_only=True)
class Look:
    colouring: Colouring = Colouring.FINDING
    lod: str = BEST_LOD  # or ALL_LODS, or an entry of City.lods
    edges: bool = True
    markers: bool = True
    legend: bool = True
    xray: bool = False
    normals: bool = False
    normal_scope: NormalScope = NormalScope.ALL
    isolate: bool = False
    explode: float = 0.0  # up to 1
    dark: bool = False


@dataclass(frozen=True, slots=True, kw_only=True)
class Filter:
    text: str = ""
    severity: Severity | None = None
    code: int | None = None
    feature_type: str | None = None
    lod: str | None = None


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
