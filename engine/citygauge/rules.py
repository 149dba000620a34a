"""The catalogue of rules. Its texts are in rules.toml, and feed the checks, the window, the reports and the docs."""

import tomllib
from dataclasses import dataclass
from enum import IntEnum, StrEnum
from importlib import resources

from citygauge.i18n import later, tr
from citygauge.model.settings import Settings, Severity


class Code(IntEnum):
    """A code never changes its meaning."""

    TOO_FEW_POSITIONS = 101
    REPEATED_POINT = 102
    RING_NOT_CLOSED = 103
    RING_MEETS_ITSELF = 104
    RING_ON_A_LINE = 105
    LINE_TOO_SHORT = 111
    LINE_POINT_TWICE = 112
    LINE_CROSSES_ITSELF = 113
    NOT_A_LINESTRING = 114
    RINGS_CROSS = 201
    RINGS_EQUAL = 202
    NOT_PLANAR = 203
    FOLD = 204
    INTERIOR_SPLIT = 205
    HOLE_OUTSIDE = 206
    HOLES_NESTED = 207
    HOLE_TURNS_WRONG = 208
    NOT_PLANAR_TRIPLE = 209
    TRIANGLE_POSITIONS = 211
    TRIANGLE_HOLE = 212
    SEVERAL_EXTERIORS = 213
    TOO_FEW_FACES = 301
    SHELL_NOT_CLOSED = 302
    PINCHED_POINT = 303
    CROWDED_EDGE = 304
    SEVERAL_PIECES = 305
    FACES_MEET = 306
    FACE_REVERSED = 307
    SHELL_INSIDE_OUT = 308
    SURFACE_NOT_LIKE_POLYGON = 309
    TIN_CONTROL_POINTS = 321
    TIN_NOT_DELAUNAY = 322
    TIN_BREAKLINE = 323
    TIN_STOPLINE = 324
    TIN_SIDE_TOO_LONG = 325
    SHELLS_INTERSECT = 401
    SHELLS_EQUAL = 402
    INNER_SHELL_OUTSIDE = 403
    SOLID_INTERIOR_SPLIT = 404
    INNER_SHELL_REVERSED = 405
    INNER_SHELL = 406
    MEMBERS_OVERLAP = 501
    MEMBERS_EQUAL = 502
    MEMBERS_NOT_JOINED = 503
    UNION_NOT_A_SOLID = 504
    PARTS_OVERLAP = 601
    LOOSE_SURFACES = 610
    GROUND_NOT_DOWN = 611
    ROOF_NOT_UP = 612
    WALL_NOT_UPRIGHT = 613
    NO_SRS = 801
    NO_DIMENSION = 802
    ORDINATE_COUNT = 803
    NOT_A_NUMBER = 804
    BAD_LINK = 805
    DUPLICATE_ID = 806
    MIXED_SYSTEMS = 807
    DOUBTFUL_SRS = 808
    BAD_ORIENTABLE_SURFACE = 809
    REVERSED_BASE = 810
    SCHEMA = 811
    DISTORTING_PLACEMENT = 812
    UNREADABLE_FILE = 901
    EMPTY_GEOMETRY = 902
    WRONG_ENCODING = 903
    UNSUPPORTED_GEOMETRY = 904
    ODD_CITYJSON = 905


def between(first: Code, last: Code) -> tuple[Code, ...]:
    return tuple(code for code in Code if first <= code <= last)


CURVE_CODES = between(Code.LINE_TOO_SHORT, Code.LINE_CROSSES_ITSELF)
POLYGON_CODES = between(Code.TOO_FEW_POSITIONS, Code.RING_ON_A_LINE) + between(Code.RINGS_CROSS, Code.HOLE_TURNS_WRONG)
HOLE_CODES = between(Code.RINGS_CROSS, Code.RINGS_EQUAL) + between(Code.INTERIOR_SPLIT, Code.HOLE_TURNS_WRONG)
SURFACE_CODES = between(Code.PINCHED_POINT, Code.FACE_REVERSED)
SHELL_CODES = between(Code.TOO_FEW_FACES, Code.SHELL_INSIDE_OUT)
TIN_CODES = between(Code.TIN_CONTROL_POINTS, Code.TIN_SIDE_TOO_LONG)
CAVITY_CODES = between(Code.SHELLS_INTERSECT, Code.SOLID_INTERIOR_SPLIT)
COMPOSITE_SOLID_CODES = between(Code.MEMBERS_OVERLAP, Code.UNION_NOT_A_SOLID)


class Family(StrEnum):
    RING = "ring"
    POLYGON = "polygon"
    GAP = "gap"
    ORIENTATION = "orientation"
    INTERSECTION = "intersection"
    TOPOLOGY = "topology"
    DATA = "data"

    @property
    def label(self) -> str:
        return _FAMILY_LABELS[self]


_FAMILY_LABELS = {
    Family.RING: later("Rings and lines"),
    Family.POLYGON: later("Planarity and holes"),
    Family.GAP: later("Gaps"),
    Family.ORIENTATION: later("Orientation"),
    Family.INTERSECTION: later("Intersections"),
    Family.TOPOLOGY: later("Structure"),
    Family.DATA: later("File and links"),
}


@dataclass(frozen=True, slots=True)
class Rule:
    """Texts are English; `citygauge.i18n.tr` translates them."""

    code: int
    name: str
    severity: Severity
    section: str
    family: Family
    title: str
    demand: str
    cause: str
    remedy: str

    @property
    def source(self) -> str:
        """Where the rule comes from, for people; "" for one of our own."""
        return tr("SIG3D guide § {section}", section=self.section) if self.section[:1].isdigit() else self.section


def _load() -> dict[int, Rule]:
    entries = tomllib.loads((resources.files("citygauge") / "rules.toml").read_text("utf-8"))
    return {
        int(code): Rule(
            int(code), entry["name"], Severity(entry.get("severity", "error")), entry.get("section", ""),
            Family(entry["family"]), entry["title"], entry["demand"], entry["cause"], entry["remedy"],
        )
        for code, entry in entries.items()
    }  # fmt: skip


RULES = _load()


def severity_of(code: int, settings: Settings) -> Severity | None:
    """None if the profile turns the rule off."""
    return settings.severities.get(code, RULES[code].severity)
