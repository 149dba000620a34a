"""What a reader has made of a file's numbers, before they are metres."""

from dataclasses import dataclass

from citygauge.arrays import Bools, Floats, Ints


@dataclass(slots=True)
class PosLists:
    """Every list of positions (a ring, a curve, a point), in the file's own coordinates."""

    points: Floats
    offsets: Ints
    readable: Bools
    system: Ints  # index into `names`
    names: list[str | None]
    template: Ints  # for a template's list, the number of the template in `Draft.templates`; otherwise 0
    holder: Ints
    address: Ints
