"""Which faces are shown, and in which colour."""

from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from citygauge.arrays import Bools, Ints, distinct, ints, numbered, run_starts
from citygauge.i18n import tr
from citygauge.model.codes import Code
from citygauge.rules import RULES
from citygauge_viewer.city.city import City
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.city.tables.records import EVERY_LOD
from citygauge_viewer.scene import palette
from citygauge_viewer.scene.look import ALL_LODS, BEST_LOD, Colouring, Look

# A face's paint is an index into `paints`. Among faults the higher one wins.
FAMILIES = list(palette.FAMILY_COLOURS)
SOUND, UNCHECKED, SELECTED, FRONT, ADDED, REMOVED, CHANGED, SURFACE = range(8)
WARNING = SURFACE + len(palette.SURFACES)
ERROR = WARNING + len(FAMILIES)
GROUP = ERROR + len(FAMILIES)


class Symbol(Enum):
    RING = auto()
    TARGET = auto()
    PLUS = auto()
    CROSS = auto()
    DASHED_RING = auto()
    DASHES = auto()


@dataclass(frozen=True, slots=True)
class LegendEntry:
    colour: str
    label: str
    hatched: bool = False
    symbol: Symbol | None = None  # in place of a swatch


def paints(dark: bool) -> list[str]:
    tones, faults = palette.tones(dark), palette.FAMILY_COLOURS.values()
    return [
        *(tones.sound, tones.unchecked, tones.selected, palette.FRONT, palette.ADDED, palette.REMOVED, palette.CHANGED),
        *(colour for _, colour, _ in palette.SURFACES),
        *(palette.mixed(colour, tones.selected if dark else "#f4f4f4", 0.5) for colour in faults),
        *faults,
        *palette.GROUP_COLOURS,
    ]


def lod_bits(city: City, tops: Ints, lod: str) -> Ints:
    """The LoDs in which each feature is shown. Geometry without a LoD always is."""
    if lod == ALL_LODS:
        return np.full(len(tops), EVERY_LOD)
    if lod == BEST_LOD or lod not in city.lods:
        return np.uint64(1) << city.features.best_lod[tops].astype(np.uint64) | np.uint64(1)
    return np.full(len(tops), 1 << city.lods.index(lod) | 1, np.uint64)


def shown_faces(city: City, lod: str) -> Bools:
    faces = city.faces
    retired = city.retired_faces
    wanted = np.flatnonzero((faces.lods & lod_bits(city, faces.top, lod) > 0) & ~retired)
    twins, shown = faces.twin[wanted], np.zeros(len(faces), bool)
    shown[np.where(retired[twins], wanted, twins)] = True
    return shown


def in_shown_lod(city: City, problems: Ints, lod: str) -> Bools:
    tops = city.problems.top[problems]
    shown = tops < 0
    own = city.problems.lod[problems[~shown]].astype(np.uint64)
    shown[~shown] = lod_bits(city, tops[~shown], lod) >> own & np.uint64(1) > 0
    return shown


def problem_paints(city: City, problems: Ints) -> Ints:
    codes = city.problems.code[problems]
    family = np.zeros(max(RULES) + 1, np.uint8)
    for code in distinct(codes).tolist():
        family[code] = FAMILIES.index(RULES[code].family)
    return (family[codes] + np.where(city.problems.error[problems], ERROR, WARNING)).astype(np.uint8)


def staining(city: City, colouring: Colouring) -> Bools:
    """The problems that colour their faces. Most textured towns have no solids, and that warning would stain all."""
    problems = city.problems
    return problems.error | (problems.code != Code.LOOSE_SURFACES) | (colouring != Colouring.APPEARANCE)


def fault_paints(city: City, passing: Bools) -> Ints:
    """Each face's worst fault. One about a few faces shows on top of one about the whole shell."""
    problems, faces = city.problems, city.faces
    rows = np.flatnonzero(passing)
    own = problem_paints(city, rows)
    of_problem = np.zeros(len(problems), np.int64)
    of_problem[rows] = problems.error[rows].astype(np.int64) << 40 | (2**31 - problems.face_count[rows]) << 8 | own
    source, first = numbered(sources := faces.source[city.blamed.face], stable=False)
    worst, of_source = np.zeros(len(first), np.int64), np.zeros(len(faces), np.uint8)
    np.maximum.at(worst, source, of_problem[city.blamed.problem])
    of_source[sources[first]] = worst & 255
    fault = of_source.take(faces.source)
    # A fault with no face to blame, such as a dead link, tints its whole feature.
    faceless = (problems.face_count[rows] == 0) & (problems.top[rows] >= 0)
    of_feature = np.where(city.features.unchecked, np.uint8(UNCHECKED), np.uint8(SOUND))
    of_feature[problems.top[rows[faceless]]] = WARNING + (own[faceless] - WARNING) % len(FAMILIES)
    return fault + of_feature.take(faces.top) * (fault == 0)


def face_paints(city: City, colouring: Colouring, faults: Ints) -> Ints:
    if colouring.marks_faults:
        return faults
    if colouring == Colouring.ORIENTATION:
        return np.full(len(faults), FRONT, np.uint8)
    kinds = [
        next((SURFACE + row for row, (_, _, starts) in enumerate(palette.SURFACES) if name.startswith(starts)), SOUND)
        for name in city.types
    ]
    return ints(kinds).astype(np.uint8)[city.features.type[city.faces.feature]]


def group_name(code: int, group: int) -> str:
    if code == Code.FACES_MEET:
        return tr("Pair {n}", n=group + 1)
    return tr("Fan {n}", n=group + 1) if code == Code.PINCHED_POINT else tr("Piece {n}", n=group + 1)


def group_paints(groups: Ints) -> Ints:
    """The first group keeps its tint to itself, since it is the main one; the others take turns."""
    return GROUP + np.where(groups > 0, (groups - 1) % (len(palette.GROUP_COLOURS) - 1) + 1, 0)


def group_legend(groups: Ints, code: int) -> list[LegendEntry]:
    shown = distinct(groups)
    tints = group_paints(shown) - GROUP
    return [
        LegendEntry(colour, group_name(code, int(own[0])) + ", …" * (len(own) > 1))
        for tint, colour in enumerate(palette.GROUP_COLOURS)
        if len(own := shown[tints == tint])
    ]


def legend(used: Ints, look: Look, is_dressed: bool = False) -> list[LegendEntry]:
    """An entry for each paint in use."""
    colours, present = paints(look.dark), set(distinct(used[run_starts(used)]).tolist())
    if not (present or is_dressed):
        return []
    if look.colouring == Colouring.ORIENTATION:
        return [LegendEntry(palette.FRONT, tr("Front of a face")), back_entry(look)]
    entries = [
        LegendEntry(colours[ERROR + row], tr(family.label))
        for row, family in enumerate(FAMILIES)
        if present & {ERROR + row, WARNING + row}
    ]
    labels = {SURFACE + row: tr(label) for row, (label, _, _) in enumerate(palette.SURFACES)}
    labels[UNCHECKED] = tr("Not fully checked")
    labels[SOUND] = tr("No fault") if look.colouring.marks_faults else tr("Other")
    if is_dressed:
        labels[SOUND] = tr("No appearance")
    labels[SELECTED] = tr("Selected")
    entries += [LegendEntry(colours[paint], label) for paint, label in labels.items() if paint in present]
    return [*entries, back_entry(look)]


def back_entry(look: Look) -> LegendEntry:
    colour = palette.BACK if look.colouring == Colouring.ORIENTATION else palette.tones(look.dark).sound
    return LegendEntry(colour, tr("Back of a face"), True)


def focus_paints(city: City, paints: Ints, marked: Bools, groups: Ints, selection: Selection) -> Ints:
    """How the selected feature's `paints` change where the colours are those of findings."""
    if selection.problem < 0:
        return np.where(marked & (paints == SOUND), SELECTED, paints)
    # One fault at a time, in a tint on which its witness stands out.
    family = FAMILIES.index(RULES[int(city.problems.code[selection.problem])].family)
    paints = np.where(marked | ~marked.any(), WARNING + family, SELECTED)
    return np.where((groups >= 0) & (marked | (selection.group < 0)), group_paints(groups), paints)
