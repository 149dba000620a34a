"""The report as one self-contained HTML file."""

import base64
import hashlib
from importlib import resources
from typing import BinaryIO

from citygauge.i18n import language
from citygauge_app.reports.check.content import Content
from citygauge_app.reports.check.headings import headings


def write_html(content: Content, file: BinaryIO) -> None:
    fill_template("report.html", file, report=content, words=headings())


def fill_template(name: str, file: BinaryIO, **values: object) -> None:
    import jinja2  # not at the window's start

    templates = resources.files("citygauge_assets") / "templates"
    environment = jinja2.Environment(
        loader=jinja2.FunctionLoader(lambda part: (templates / part).read_text("utf-8")),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )
    environment.filters["embedded"] = lambda picture: "data:image/jpeg;base64," + base64.b64encode(picture).decode()
    environment.filters["sha256"] = lambda text: base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()
    style = (templates / "report.css").read_text("utf-8")
    for piece in environment.get_template(name).generate(language=language(), style=style, **values):
        file.write(piece.encode("utf-8", "replace"))
