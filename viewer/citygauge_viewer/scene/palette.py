"""The colours of the scene, the tree, the legend and the reports."""

from dataclasses import dataclass

from citygauge.i18n import later
from citygauge.model.features import State
from citygauge.rules import RULES, Family

# Okabe and Ito's palette, which people with any common colour blindness can tell apart.
FAMILY_COLOURS = {
    Family.RING: "#cc79a7",
    Family.POLYGON: "#e69f00",
    Family.GAP: "#d55e00",
    Family.ORIENTATION: "#0072b2",
    Family.INTERSECTION: "#009e73",
    Family.TOPOLOGY: "#56b4e9",
    Family.DATA: "#e3d326",
}
# For the fans or pieces of one fault. They are shown alone, so they need differ only from each other.
GROUP_COLOURS = ("#7cc4ee", "#f0b545", "#5cc4a4", "#dd9cc2", "#ece36a", "#9c8fe0")
FRONT, BACK = "#7fb2dd", "#e0662a"
_STATE_COLOURS = {
    State.VALID: ("#1a7f4b", "#5fcf94"),
    State.WARNINGS: ("#9a6700", "#e8b84a"),
    State.NOT_CHECKED: ("#6f5aa0", "#b7a6e0"),
    State.ERRORS: ("#c2331f", "#ff8573"),
}
ARROW = "#5b3fc4"
# Of a preview, in which no face has a fault's colour. What is added and what is removed are never solid side by side.
ADDED, REMOVED, CHANGED, MOVED = "#35b779", "#ee6352", "#7db9f0", "#a04ee0"
CHANGED_EDGE = "#2a64ad"  # it is all that shows of a split, so it is dark in either theme
POINT_CHANGES = MOVED, ADDED, REMOVED

# A label, a colour, and how the names of the feature types that get it start.
SURFACES = (
    (later("Roof"), "#c9674a", ("RoofSurface",)),
    (later("Wall"), "#e6dcc6", ("WallSurface", "InteriorWallSurface")),
    (later("Ground and floor"), "#8a7660", ("GroundSurface", "FloorSurface", "OuterFloorSurface")),
    (later("Ceiling and closure"), "#b7a3cf", ("CeilingSurface", "OuterCeilingSurface", "ClosureSurface")),
    (later("Window and door"), "#4f9fd4", ("Window", "Door")),
    (later("Vegetation"), "#7fb069", ("SolitaryVegetation", "PlantCover")),
    (later("Traffic"), "#80868e", ("Road", "Railway", "Track", "Square", "Traffic", "AuxiliaryTraffic")),
    (later("Water"), "#8fd0e0", ("Water",)),
    (later("Terrain"), "#c5cc9c", ("TINRelief", "Relief", "LandUse")),
)


@dataclass(frozen=True, slots=True)
class Tones:
    background: str
    sound: str
    unchecked: str
    selected: str
    ink: str
    paper: str
    accent: str


LIGHT = Tones("#f1f4f8", "#d0d2d5", "#c0b5d6", "#fffbee", "#1d2733", "#ffffff", "#1667b8")
DARK = Tones("#1b2027", "#7f858d", "#867aa3", "#cfcbbc", "#eef2f6", "#14181d", "#6db2f5")


def tones(dark: bool) -> Tones:
    return DARK if dark else LIGHT


def code_colour(code: int) -> str:
    return FAMILY_COLOURS[RULES[code].family]


def change_stroke(colour: str, dark: bool) -> str:
    """It stands out on a face of that colour."""
    return mixed(colour, tones(dark).ink, 0.3)


def state_colour(state: int, dark: bool = False) -> str:
    """Dark enough for text on paper, or light enough on a dark ground."""
    return _STATE_COLOURS[State(state)][dark]


def rgb(colour: str) -> tuple[int, int, int]:
    red, green, blue = bytes.fromhex(colour[1:])
    return red, green, blue


def mixed(colour: str, other: str, share: float) -> str:
    """`colour` with `share` of `other` in it."""
    return "#" + bytes(round(a + (b - a) * share) for a, b in zip(rgb(colour), rgb(other), strict=True)).hex()
