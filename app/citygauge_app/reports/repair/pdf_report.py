"""The report of a repair as a PDF on A4."""

from itertools import zip_longest

from citygauge_app.reports.pages import WIDTH, Cell, Pages, Style
from citygauge_app.reports.pdf_parts import SMALL, heading, masthead, pairs, tallies
from citygauge_app.reports.repair.content import Change, RepairContent, headings
from citygauge_app.reports.repair.illustrating import PICTURE

_TEXT, _LABEL, _FIGURE = Style(26), Style(26, True), Style(28, True, right=True)
_HALF = 875
_COLUMNS = (0, WIDTH - _HALF)
_PICTURE_HEIGHT = _HALF * PICTURE[1] / PICTURE[0]
_LINE = 40  # the height of a line of a list


def pdf_bytes(content: RepairContent) -> bytes:
    pages, words = Pages(content.title), headings()
    try:
        _summary(pages, content, words)
        if content.changes:
            heading(pages, words["changes"], keep=_room_for(content.changes[0]) + 60)
            pages.row(Cell(words["ranking"], 0, WIDTH, SMALL), after=20)
        for change in content.changes:
            _change(pages, change, words)
        if content.left:
            heading(pages, words["left"], keep=380)
            pages.row(Cell(words["lines"], 0, WIDTH, SMALL), after=20)
        for rest in content.left:
            pages.need(200 + 2 * _LINE * (len(rest.errors) + len(rest.reasons)))
            _title(pages, rest.title, rest.detail)
            _points(pages, words["errors"], rest.errors)
            _points(pages, words["why"], rest.reasons)
            pages.y += 16
    finally:
        data = pages.finish()
    return data


def _summary(pages: Pages, content: RepairContent, words: dict[str, str]) -> None:
    masthead(pages, content)
    tallies(pages, content.tallies)
    for note in content.notes:
        pages.row(Cell(note, 0, WIDTH, SMALL))
    heading(pages, words["rules"])
    if content.rules:
        pages.row(Cell(words["before"], 880, 190, _FIGURE), Cell(words["after"], 1090, 190, _FIGURE), after=12)
    else:
        pages.row(Cell(words["none"], 0, WIDTH))
    for rule in content.rules:
        counts = Cell(rule.before, 880, 190, Style(28, right=True)), Cell(rule.after, 1090, 190, _FIGURE)
        pages.swatch(rule.colour, 0, pages.row(Cell(rule.title, 38, 820, Style(28)), *counts, after=12) + 4)
    pairs(pages, words["settings"], content.facts)
    pairs(pages, words["files"], content.files)


def _room_for(change: Change) -> float:
    """About its height, so that the edits stand on the page of their pictures."""
    lines = max(len(change.before.faults), len(change.after.faults)) + len(change.edits)
    return 215 + _LINE * lines + _PICTURE_HEIGHT * bool(change.before.picture)


def _change(pages: Pages, change: Change, words: dict[str, str]) -> None:
    pages.need(_room_for(change))
    _title(pages, change.title, change.detail)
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
    _points(pages, words["edits"], change.edits)
    pages.y += 16


def _title(pages: Pages, title: str, detail: str) -> None:
    pages.line()
    pages.row(Cell(title, 0, WIDTH, Style(34, True)), after=4)
    if detail:
        pages.row(Cell(detail, 0, WIDTH, SMALL), after=4)
    pages.y += 10


def _points(pages: Pages, title: str, sentences: list[str]) -> None:
    if sentences:
        pages.need(3 * _LINE)
        pages.row(Cell(title, 0, WIDTH, _LABEL), after=6)
        for sentence in sentences:
            pages.row(Cell("•", 6, 28, SMALL), Cell(sentence, 34, WIDTH - 34, _TEXT), after=6)
        pages.y += 8
