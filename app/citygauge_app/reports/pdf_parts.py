"""What the pages of all reports have."""

from typing import Protocol

from citygauge.model.features import State
from citygauge_app.reports.pages import MUTED, WIDTH, Cell, Pages, Style

SMALL, BOLD = Style(26, colour=MUTED), Style(bold=True)


class Titled(Protocol):
    title: str
    byline: str
    headlines: list[str]
    verdict_colour: str
    size: str


def masthead(pages: Pages, content: Titled) -> None:
    pages.row(Cell(content.byline, 0, WIDTH, SMALL))
    pages.row(Cell(content.title, 0, WIDTH, Style(58, bold=True)), after=16)
    for headline in content.headlines:
        pages.row(Cell(headline, 0, WIDTH, Style(44, True, content.verdict_colour)))
    pages.row(Cell(content.size, 0, WIDTH, Style(colour=MUTED)), after=26)


def heading(pages: Pages, text: str, keep: float = 120) -> None:
    pages.y += 24
    pages.need(70 + keep)
    pages.row(Cell(text, 0, WIDTH, Style(40, bold=True)), after=18)


def pairs(pages: Pages, title: str, rows: list[tuple[str, str]]) -> None:
    if rows:
        heading(pages, title)
    for first, second in rows:
        pages.row(Cell(first, 0, 840, Style(28)), Cell(second, 880, 900, SMALL), after=16)


def tallies(pages: Pages, counts: list[tuple[str, str, str]]) -> None:
    if counts:
        step = WIDTH / len(State)
        placed = [(step * column, *tally) for column, tally in enumerate(counts)]
        top = pages.row(*(Cell(count, left + 28, step - 40, Style(50, True)) for left, _, count, _ in placed), after=0)
        pages.row(*(Cell(label, left + 28, step - 40, SMALL) for left, _, _, label in placed), after=30)
        for left, colour, _, _ in placed:
            pages.swatch(colour, left, top + 4, 9, 86)
