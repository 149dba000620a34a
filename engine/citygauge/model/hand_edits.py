"""Small edits by hand. They name no row and no line, so they also hold for a later export of the file."""

import re
from dataclasses import dataclass
from typing import NamedTuple, Self

from citygauge.i18n import tr

_NUMBER = re.compile(r"[+-]?(\d{1,30}(\.\d{0,30})?|\.\d{1,30})([eE][+-]?\d{1,3})?", re.ASCII)
_LARGEST = 1e15  # beyond this a float cannot tell whole numbers apart
_MOST_QUOTED = 30  # characters


class FaceName(NamedTuple):
    polygon: str  # as in Batch.polygon_names
    ordinal: int = 0  # among the polygons of that name that the feature holds or links to, in the order of the file


class PointName(NamedTuple):
    face: FaceName
    ring: int  # 0 is the exterior
    position: int  # from 1; the closing one stands for the first
    digits: tuple[str, ...] = ()  # if given, the edit is refused unless the point still has these ordinates


@dataclass(frozen=True, slots=True)
class ReverseFace:
    face: FaceName


@dataclass(frozen=True, slots=True)
class DeleteFace:
    face: FaceName


@dataclass(frozen=True, slots=True)
class DeletePoint:
    point: PointName
    in_all_faces: bool = False  # of its LoD that share it


@dataclass(frozen=True, slots=True)
class MovePoint:
    point: PointName
    ordinates: tuple[str, ...]  # as in WrittenPosition.digits
    in_all_faces: bool = False


HandEdit = ReverseFace | DeleteFace | DeletePoint | MovePoint


class TypedNumber(float):
    """An ordinate that writers neither round nor convert: in GML it keeps its digits, in CityJSON it is a vertex's."""

    digits: str

    def __new__(cls, text: str) -> Self:
        """It takes a decimal comma too. Raises ValueError with a sentence for the user."""
        digits = text.strip().replace(",", ".").replace("\N{MINUS SIGN}", "-")
        quoted = text if len(text) <= _MOST_QUOTED else text[:_MOST_QUOTED] + "…"
        if not _NUMBER.fullmatch(digits):
            raise ValueError(tr("“{text}” is not a number such as 12.5 or -3.", text=quoted))
        if abs(float(digits)) >= _LARGEST:
            raise ValueError(tr("“{text}” is too large for an ordinate.", text=quoted))
        number = super().__new__(cls, digits)
        number.digits = digits
        return number
