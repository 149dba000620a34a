"""How the user has chosen to see the city. A plain value: the scene and the widgets are views of it."""

from dataclasses import dataclass
from enum import StrEnum

from citygauge_viewer.scene.section import Section

BEST_LOD = "best"
ALL_LODS = "all"


class Colouring(StrEnum):
    FINDING = "finding"
    SURFACE = "surface"
    ORIENTATION = "orientation"
    APPEARANCE = "appearance"

    @property
    def marks_faults(self) -> bool:
        return self in (Colouring.FINDING, Colouring.APPEARANCE)


class NormalScope(StrEnum):
    ALL = "all"
    SELECTION = "selection"
    FAULTY = "faulty"


@dataclass(frozen=True, slots=True, kw_only=True)
class Look:
    colouring: Colouring = Colouring.FINDING
    theme: str | None = None  # of the appearances; the default for None, or for one that the files lack
    lod: str = BEST_LOD  # or ALL_LODS, or an entry of City.lods
    edges: bool = True
    markers: bool = True
    legend: bool = True
    xray: bool = False
    normals: bool = False
    normal_scope: NormalScope = NormalScope.ALL
    isolate: bool = False
    isolated: int = -1  # the feature row that is shown alone; -1 for the part that the selection is on
    hidden: frozenset[int] = frozenset()  # feature rows, with all that they hold
    hidden_types: frozenset[str] = frozenset()  # entries of City.types, likewise
    section: Section | None = None
    explode: float = 0.0  # up to 1
    dark: bool = False
