"""How QGIS draws the layers until it is told otherwise: by severity and by state, in the colours of the window."""

from xml.etree.ElementTree import Element, SubElement, tostring

from citygauge.i18n import tr
from citygauge.model.features import State

COLOURS = {State.ERRORS: "#c2331f", State.NOT_CHECKED: "#6f5aa0", State.WARNINGS: "#9a6700", State.VALID: "#1a7f4b"}
_ACCEPTED = "#80868e"


def findings_style() -> str:
    def dot(colour: str, millimetres: float) -> dict[str, str]:
        return {"name": "circle", "color": _rgba(colour), "outline_color": _rgba("#ffffff"), "size": str(millimetres)}

    return _categorised(
        """if("novelty" = 'gone', NULL, if("accepted" IS NULL, "severity", 'accepted'))""",
        "marker",
        [
            ("error", tr("errors"), dot(COLOURS[State.ERRORS], 2.8)),
            ("warning", tr("warnings"), dot(COLOURS[State.WARNINGS], 2.2)),
            ("accepted", tr("accepted"), dot(_ACCEPTED, 2.2)),
        ],
        "message",
    )


def features_style() -> str:
    labels = tr("errors"), tr("not checked"), tr("warnings"), tr("valid")
    return _categorised(
        "state",
        "fill",
        [
            (
                state.name.lower(),
                label,
                {"color": _rgba(colour, 40 if state is State.VALID else 110), "outline_color": _rgba(colour)},
            )
            for (state, colour), label in zip(COLOURS.items(), labels, strict=True)
        ],
        "feature",
    )


def _rgba(colour: str, opacity: int = 255) -> str:
    return ",".join(map(str, [*bytes.fromhex(colour[1:]), opacity]))


def _categorised(by: str, kind: str, categories: list[tuple[str, str, dict[str, str]]], title_field: str) -> str:
    """A category is a value, its label and its symbol's options. Where they overlap, the first is drawn on top."""
    root = Element("qgis", version="3.22.0", styleCategories="Symbology|Fields")
    renderer = SubElement(root, "renderer-v2", type="categorizedSymbol", attr=by, symbollevels="1")
    values, symbols = SubElement(renderer, "categories"), SubElement(renderer, "symbols")
    for number, (value, label, options) in enumerate(categories):
        SubElement(values, "category", value=value, label=label, symbol=str(number), render="true")
        symbol = SubElement(symbols, "symbol", name=str(number), type=kind, alpha="1")
        layer = SubElement(symbol, "layer", {"class": f"Simple{kind.title()}", "pass": str(len(categories) - number)})
        settings = SubElement(layer, "Option", type="Map")
        for name, setting in options.items():
            SubElement(settings, "Option", name=name, value=setting, type="QString")
    SubElement(root, "previewExpression").text = f'"{title_field}"'
    return tostring(root, "unicode")
