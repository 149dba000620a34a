"""Parts that another part of the same feature holds by a link, as a storey does its rooms. No check looks at these."""

from collections.abc import Iterable, Sequence

from citygauge.arrays import Ints, ints


def part_links(parents: Sequence[int], links: Iterable[tuple[int, int]]) -> Ints:
    """Rows of a holder and what it holds. A link to something round it, or in it already, says nothing new."""
    kept = []
    for holder, held in dict.fromkeys(links):
        if parents[held] == holder:
            continue
        one, other = _ancestry(parents, holder), _ancestry(parents, held)
        if one[-1] == other[-1] and held not in one and holder not in other:
            kept.append((holder, held))
    return ints(kept).reshape(-1, 2)


def _ancestry(parents: Sequence[int], row: int) -> list[int]:
    rows = [row]
    while parents[rows[-1]] >= 0:
        rows.append(parents[rows[-1]])
    return rows
