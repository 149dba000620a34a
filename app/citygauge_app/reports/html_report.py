"""The report as one self-contained HTML file."""

import base64
from importlib import resources
from typing import BinaryIO

from citygauge.i18n import language
from citygauge_app.reports.content import Content
from citygauge_app.reports.headings import headings


def write_html(content: Content, file: BinaryIO) -> None:
    import jinja2  # not at the window's start

    templates = resources.files("citygauge_assets") / "templates"
    environment = jinja2.Environment(
        autoescape=True, trim_blocks=True, lstrip_blocks=True, undefined=jinja2.StrictUndefined
    )
    environment.filters["embedded"] = lambda picture: "data:image/jpeg;base64," + base64.b64encode(picture).decode()
    template = environment.from_string((templates / "report.html").read_text("utf-8"))
    style = (templates / "report.css").read_text("utf-8")
    for piece in template.generate(report=content, words=headings(), language=language(), style=style):
        file.write(piece.encode("utf-8", "replace"))
