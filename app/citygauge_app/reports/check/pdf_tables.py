"""The tables of a check's PDF, which may run over many pages."""

from collections.abc import Callable, Sequence

from citygauge.model.features import State
from citygauge_app.reports.check.delivery import SettledRow
from citygauge_app.reports.check.file_table import FileListing
from citygauge_app.reports.check.sections import Mark, PartCount
from citygauge_app.reports.pages import INK, MUTED, WIDTH, Cell, Pages, Style
from citygauge_app.reports.pdf_parts import heading
from citygauge_viewer.scene import palette

_PLAIN, _FAINT, _FAINT_RIGHT = Style(24), Style(22, colour=MUTED), Style(22, colour=MUTED, right=True)
_STATE, _COUNT, _MARK = 290, 146, 130  # widths


def draw_files(pages: Pages, table: FileListing, words: dict[str, str]) -> None:
    """Each page repeats the titles."""
    step = _COUNT if len(table.columns) > 4 else 1.4 * _COUNT
    counts_at = WIDTH - step * len(table.columns)
    state_at = counts_at - _STATE
    titles = [Cell(words["file"], 0, state_at, _FAINT), Cell(words["state"], state_at, _STATE, _FAINT)]
    titles += [Cell(title, counts_at + step * column, step, _FAINT_RIGHT) for column, title in enumerate(table.columns)]
    heading(pages, words["files"], keep=200)
    titled_page = 0
    for row in table.rows:
        cells = [
            Cell(row.name, 0, state_at - 20, _PLAIN),
            Cell(row.state, state_at, _STATE, Style(24, colour=row.colour)),
        ]
        cells += [
            Cell(text, counts_at + step * column, step, Style(24, colour=INK if count else MUTED, right=True))
            for column, (count, text) in enumerate(row.counts)
        ]
        cause = Cell(row.cause, 0, WIDTH, _FAINT)
        pages.need(pages.height(*cells) + pages.height(cause) + 20)
        if pages.number != titled_page:
            pages.row(*titles, after=6)
            titled_page = pages.number
        pages.line(after=6)
        pages.row(*cells, after=6)
        if row.cause:
            pages.row(cause, after=6)
    pages.y += 34


def draw_parts(pages: Pages, parts: Sequence[PartCount], words: dict[str, str], left: Callable[[], float]) -> None:
    if not parts:
        return
    titles = PartCount(words["part"], words["worst"] if any(part.worst for part in parts) else "", words["count"])
    for part in (titles, *parts):
        pages.need(110)
        style, right = (_FAINT, _FAINT_RIGHT) if part is titles else (_PLAIN, Style(24, right=True))
        name = Cell(part.name, left(), WIDTH - left() - 320, style)
        pages.row(name, Cell(part.worst, WIDTH - 310, 180, right), Cell(part.count, WIDTH - 130, 130, right), after=5)
    pages.y += 16


def draw_rows(pages: Pages, rows: Sequence[SettledRow]) -> None:
    for row in rows:
        first = Cell(row.rule, 34, 600, Style(26)), Cell(row.subject, 660, WIDTH - 660, Style(26, bold=True))
        second = Cell(row.message, 660, WIDTH - 660, _PLAIN), *marks_cells(row.marks, 34)
        place = Cell(row.place, 660, WIDTH - 660, _FAINT)
        pages.need(pages.height(*first) + pages.height(*second) + pages.height(place) + 20)
        pages.line(after=8)
        pages.swatch(row.colour, 0, pages.row(*first, after=2) + 5, 22, 22)
        pages.row(*second, after=2)
        if row.place:
            pages.row(place, after=0)
        pages.y += 8
    pages.y += 30


def marks_cells(marks: Sequence[Mark], left: float) -> list[Cell]:
    urgent = Style(26, True, palette.state_colour(State.ERRORS))
    return [
        Cell(mark.text, left + _MARK * column, 2 * _MARK, urgent if mark.is_urgent else Style(26, colour=MUTED))
        for column, mark in enumerate(marks)
    ]
