"""Making illustrated reports, and reading them as a person would."""

import html
import re
import shutil
import subprocess

import pytest

from citygauge.model.events import Progress
from citygauge_app.reports.spool import Spool


def spooled(events):
    spool = Spool()
    for event in events:
        if not isinstance(event, Progress):
            spool.add(event)
    return spool


def pages_of(pdf):
    if not shutil.which("pdftotext"):
        pytest.skip("needs Poppler to read the PDF")
    text = subprocess.check_output(["pdftotext", "-raw", pdf, "-"]).decode()
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


def words_of(path):
    if path.suffix == ".pdf":
        return " ".join(pages_of(path))
    body = path.read_text("utf-8").partition("<body>")[2].partition("<script>")[0]
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", body)).split())


def assert_in_order(text, *steps):
    position = 0
    for step in steps:
        assert step in text[position:], step
        position = text.index(step, position) + len(step)
