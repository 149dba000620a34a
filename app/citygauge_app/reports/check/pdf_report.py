"""The report as a PDF on A4."""

from collections.abc import Callable

from citygauge_app.reports.changes.pdf_section import draw_changes
from citygauge_app.reports.check.content import Content
from citygauge_app.reports.check.headings import headings
from citygauge_app.reports.check.pdf_tables import draw_files, draw_parts, draw_rows, marks_cells
from citygauge_app.reports.check.sections import FindingSection, ListedFinding, RuleGroup
from citygauge_app.reports.pages import INK, MUTED, WIDTH, Cell, Pages, Style
from citygauge_app.reports.pdf_parts import BOLD, SMALL, heading, masthead, pairs, tallies
from citygauge_app.reports.states import MendsInReport

_PICTURE = 920
_CAUTION = "#d99a00"


def pdf_bytes(content: Content, progress: Callable[[float], None]) -> bytes:
    pages, words = Pages(content.title), headings()
    try:
        _summary(pages, content, words)
        if pages.number == 1 and (content.pins or content.feature_sections):
            pages.turn()
        _pins(pages, content, words["pins"])
        for title, sections in (
            (words["file_findings"], content.file_sections),
            (content.features_heading, content.feature_sections),
        ):
            if sections:
                heading(pages, title, keep=830 if sections[0].picture else 300)
            for done, section in enumerate(sections):
                progress(done / len(sections))
                _section(pages, section, words)
        _accepted_and_gone(pages, content, words)
        pairs(pages, words["not_checked"], content.not_checked)
        draw_changes(pages, content.mends.changes, progress)
    finally:
        data = pages.finish()
    return data


def _summary(pages: Pages, content: Content, words: dict[str, str]) -> None:
    masthead(pages, content)
    _state(pages, content.mends)
    for notice in content.notices:
        _notice(pages, notice.title, notice.text, _CAUTION if notice.is_caution else INK)
    if content.unreadable:
        _notice(pages, content.title, content.unreadable, content.verdict_colour)
    tallies(pages, content.tallies)
    if content.beyond_tallies:
        pages.row(Cell(content.beyond_tallies, 0, WIDTH, Style(28)), after=24)
    if content.files:
        draw_files(pages, content.files, words)
    if content.overview:
        height = pages.picture(content.overview, WIDTH)  # it may turn the page
        pages.y += height + 14
    for note in content.picture_notes:
        pages.row(Cell(note, 0, WIDTH, SMALL))
    pages.y += 26
    facts = [(Cell(name, 1080, 270, SMALL), Cell(value, 1360, 420, Style(26))) for name, value in content.facts]
    pages.need(70 + sum(pages.height(*fact) + 12 for fact in facts))  # both columns start on one page
    top = pages.row(Cell(words["settings"], 1080, 700, Style(36, True)), after=16)
    for fact in facts:
        pages.row(*fact, after=12)
    page, foot, pages.y = pages.number, pages.y, top
    pages.row(Cell(words["rules"], 0, 1000, Style(36, True)), after=16)
    for rule in content.rules:
        cells = Cell(f"{rule.code}  {rule.title}", 38, 680, Style(28)), Cell(rule.severity, 730, 150, SMALL)
        pages.need(90)
        pages.swatch(
            rule.colour, 0, pages.row(*cells, Cell(rule.count, 870, 130, Style(28, True, right=True)), after=0) + 4
        )
        if rule.marks:
            pages.row(Cell(rule.marks, 38, 680, Style(24, colour=MUTED)), after=0)
        pages.y += 12
    if not content.rules:
        pages.row(Cell(words["none"], 0, 1000))
    pages.y = max(pages.y, foot) if pages.number == page else pages.y


def _state(pages: Pages, mends: MendsInReport) -> None:
    if mends.remarks:
        _notice(pages, mends.state, mends.remarks, INK)
    else:
        pages.y -= 20  # it belongs to the line above
        pages.row(Cell(mends.state, 0, WIDTH, Style(colour=MUTED)), after=26)


def _notice(pages: Pages, title: str, text: str, colour: str) -> None:
    cells = Cell(title, 28, WIDTH - 28, BOLD), Cell(text, 28, WIDTH - 28, Style(26))
    pages.need(sum(map(pages.height, cells)) + 4)
    top = pages.row(cells[0], after=4)
    pages.row(cells[1], after=0)
    pages.swatch(colour, 0, top, 9, pages.y - top)
    pages.y += 30


def _accepted_and_gone(pages: Pages, content: Content, words: dict[str, str]) -> None:
    if content.accepted:
        heading(pages, words["accepted"], keep=260)
    for reason in content.accepted:
        cells = (
            Cell(reason.text, 0, WIDTH - 320, BOLD),
            Cell(reason.count, WIDTH - 300, 300, Style(26, False, MUTED, True)),
        )
        pages.need(pages.height(*cells) + 160)
        pages.row(*cells, after=12)
        draw_rows(pages, reason.rows)
    if content.gone:
        heading(pages, words["gone"], keep=220)
        pages.row(Cell(words["gone_places"], 0, WIDTH, SMALL), after=14)
        draw_rows(pages, content.gone)


def _pins(pages: Pages, content: Content, title: str) -> None:
    if content.pins:
        heading(pages, title, keep=1100 if content.pins[0].picture else 200)
    for pin in content.pins:
        cells = [Cell(pin.note, 0, WIDTH, Style(32))] * bool(pin.note)
        cells += [Cell(pin.heading, 0, WIDTH, Style(26, True, MUTED)), Cell(pin.detail, 0, WIDTH, SMALL)]
        pages.need(1080 * bool(pin.picture) + sum(map(pages.height, cells)))
        if pin.picture:
            height = pages.picture(pin.picture, WIDTH)
            pages.y += height + 16
        for cell in cells:
            pages.row(cell)
        pages.y += 30


def _section(pages: Pages, section: FindingSection, words: dict[str, str]) -> None:
    pages.need(820 if section.picture else 440)
    pages.line()
    pages.row(Cell(section.title, 0, WIDTH, Style(34, True)), after=4)
    if section.detail:
        pages.row(Cell(section.detail, 0, WIDTH, SMALL), after=4)
    pages.y += 12
    foot = pages.y + pages.picture(section.picture, _PICTURE) if section.picture else 0
    page = pages.number

    def left() -> float:
        """Text keeps to its column for as long as it is on the picture's page."""
        return _PICTURE + 40 if section.picture and pages.number == page else 0

    for rule in section.rules:
        _rule(pages, rule, words, left)
    pages.y = (max(pages.y, foot) if pages.number == page else pages.y) + 26


def _rule(pages: Pages, rule: RuleGroup, words: dict[str, str], left: Callable[[], float]) -> None:
    pages.need(320)
    x = left()
    title = Cell(f"{rule.code}  {rule.title}", x + 38, WIDTH - x - 200, BOLD)
    pages.swatch(
        rule.colour, x, pages.row(title, Cell(rule.severity, WIDTH - 160, 160, Style(26, False, MUTED, True))) + 5
    )
    draw_parts(pages, rule.parts, words, left)
    for advice in rule.advice:
        for entry in advice.entries:
            last = entry is advice.entries[-1]
            pages.need(270 if last else 150)  # the remedy is not to stand alone on a page
            _entry(pages, entry, left())
        pages.need(70)
        pages.row(Cell(f"{words['remedy']}: {advice.remedy}", left(), WIDTH - left(), Style(26)), after=18)
    if rule.omitted:
        pages.need(70)
        pages.row(Cell(rule.omitted, left(), WIDTH - left(), SMALL), after=10)
    pages.y += 10


def _entry(pages: Pages, entry: ListedFinding, left: float) -> None:
    where = " · ".join(filter(None, (entry.line, entry.place)))
    label = [Cell(f"#{entry.number}", left, 74, SMALL)]
    if entry.marks:
        pages.row(*label, *marks_cells(entry.marks, left + 74), after=2)
        label = []
    for text, style in ((entry.message, Style(28)), (entry.lapse, Style(26)), (where, Style(24, colour=MUTED))):
        if text:
            pages.row(*label, Cell(text, left + 74, WIDTH - left - 74, style), after=4)
            label = []
    pages.y += 8
