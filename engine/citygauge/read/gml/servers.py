"""What a web feature service says when its answer is an error, or is not all that was asked for."""

from __future__ import annotations

from citygauge.i18n import number, tr
from citygauge.read.gml.names import TAGS, Element
from citygauge.read.gml.raw_text import attributes_of

_LONGEST_QUOTE = 300


def complaint(report: Element) -> str:
    """The message for an exception report, or for the note that an answer was cut short."""
    said = " ".join(" ".join(report.itertext()).split())
    codes = (each.get("exceptionCode") or each.get("code") for each in report.iter())
    quote = said or next(filter(None, codes), "")
    if TAGS[report.tag].local == "truncatedResponse" or report.getparent() is not None:
        message = tr("The server says that its answer is incomplete.")
    else:
        message = tr("This is no model, but an error message from a server.")
    if len(quote) > _LONGEST_QUOTE:
        quote = quote[:_LONGEST_QUOTE] + "…"
    return f"{message} {tr('It says: “{text}”', text=quote)}" if quote else message


def shortfall(root_tag: bytes) -> str | None:
    """The message for a collection whose start tag says that the server has more features than it sent."""
    values = attributes_of(root_tag)
    matched, returned = (values.get(name, "").strip() for name in ("numberMatched", "numberReturned"))
    if all(count.isascii() and count.isdigit() and len(count) < 20 for count in (matched, returned)):
        if int(returned) >= int(matched):
            return None
        return tr(
            "The server says that its answer is incomplete: it has {sent} of the {all} features that were asked for.",
            sent=number(int(returned)),
            all=number(int(matched)),
        )
    if returned and values.get("next"):
        return tr("The server says that its answer is incomplete: another page follows.")
    return None
