"""The report of a repair as a PDF on A4."""

from citygauge_app.reports.changes.pdf_section import LINE, card_title, draw_changes, points
from citygauge_app.reports.pages import WIDTH, Cell, Pages, Style
from citygauge_app.reports.pdf_parts import SMALL, heading, masthead, pairs, tallies
from citygauge_app.reports.repair.content import RepairContent, headings

_FIGURE = Style(28, True, right=True)


def pdf_bytes(content: RepairContent) -> bytes:
    pages, words = Pages(content.title), headings()
    try:
        _summary(pages, content, words)
        draw_changes(pages, content.changes, lambda _: None)
        if content.left:
            heading(pages, words["left"], keep=380)
            pages.row(Cell(words["lines"], 0, WIDTH, SMALL), after=20)
        for rest in content.left:
            pages.need(200 + 2 * LINE * (len(rest.errors) + len(rest.reasons)))
            card_title(pages, rest.title, rest.detail)
            points(pages, words["errors"], rest.errors)
            points(pages, words["why"], rest.reasons)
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
