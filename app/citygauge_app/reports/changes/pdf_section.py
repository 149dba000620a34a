"""The changed features on the pages of a PDF."""

from collections.abc import Callable, Sequence
from itertools import zip_longest

from citygauge_app.reports.changes.content import Change, change_headings
from citygauge_app.reports.changes.illustrating import PICTURE
from citygauge_app.reports.pages import WIDTH, Cell, Pages, Style
from citygauge_app.reports.pdf_parts import SMALL, heading

LINE = 40  # the height of a line of a list
_TEXT, _LABEL = Style(26), Style(26, True)
_HALF = 875
_COLUMNS = (0, WIDTH - _HALF)
_PICTURE_HEIGHT = _HALF * PICTURE[1] / PICTURE[0]


def draw_changes(pages: Pages, changes: Sequence[Change], progress: Callable[[float], None]) -> None:
    words = change_headings()
    if changes:
        heading(pages, words["changes"], keep=_room_for(changes[0]) + 60)
        pages.row(Cell(words["ranking"], 0, WIDTH, SMALL), after=20)
    for done, change in enumerate(changes):
        progress(done / len(changes))
        _change(pages, change, words)


def _room_for(change: Change) -> float:
    """About its height, so that the edits stand on the page of their pictures."""
    lines = max(len(change.before.faults), len(change.after.faults)) + len(change.edits)
    return 215 + LINE * lines + _PICTURE_HEIGHT * bool(change.before.picture)


def _change(pages: Pages, change: Change, words: dict[str, str]) -> None:
    pages.need(_room_for(change))
    card_title(pages, change.title, change.detail)
    pages.row(*(Cell(words[key], left, _HALF, _LABEL) for key, left in zip(("before", "after"), _COLUMNS, strict=True)))
    if change.before.picture and change.after.picture:
        pages.picture(change.before.picture, _HALF)
        height = pages.picture(change.after.picture, _HALF, _COLUMNS[1])
        pages.y += height + 12
    for faults in zip_longest(change.before.faults, change.after.faults):
        placed = [(fault, left) for fault, left in zip(faults, _COLUMNS, strict=True) if fault]
        top = pages.row(*(Cell(fault.text, left + 34, _HALF - 34, _TEXT) for fault, left in placed), after=6)
        for fault, left in placed:
            pages.swatch(fault.colour, left, top + 4, 22, 22)
    pages.y += 8
    points(pages, words["edits"], change.edits)
    pages.y += 16


def card_title(pages: Pages, title: str, detail: str) -> None:
    pages.line()
    pages.row(Cell(title, 0, WIDTH, Style(34, True)), after=4)
    if detail:
        pages.row(Cell(detail, 0, WIDTH, SMALL), after=4)
    pages.y += 10


def points(pages: Pages, title: str, sentences: list[str]) -> None:
    if sentences:
        pages.need(3 * LINE)
        pages.row(Cell(title, 0, WIDTH, _LABEL), after=6)
        for sentence in sentences:
            pages.row(Cell("•", 6, 28, SMALL), Cell(sentence, 34, WIDTH - 34, _TEXT), after=6)
        pages.y += 8
