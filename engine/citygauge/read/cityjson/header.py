"""What the first document of a file says for those that follow it."""

from typing import NamedTuple

from citygauge.i18n import tr
from citygauge.model.codes import Code
from citygauge.read.cityjson.scan import JsonDocument, as_dict, as_list, as_numbers, as_vertices, clean
from citygauge.read.cityjson.templates import Templates
from citygauge.read.reading import FileFault


class Header(NamedTuple):
    version: str
    scale: list[float]
    shift: list[float]
    srs_name: str | None
    templates: Templates
    line: int


def read_header(document: JsonDocument, faults: list[FileFault]) -> Header | None:
    """None if nothing under this header can be read; `faults` then says why."""
    members = document.members
    transform, version = as_dict(members.get("transform")), clean(members.get("version"))[:10]
    scale = as_numbers(transform.get("scale", [1, 1, 1]), 3)
    shift = as_numbers(transform.get("translate", [0, 0, 0]), 3)
    if members.get("type") == "CityJSONFeature":
        message = tr("The first line of a CityJSONSeq file must be its CityJSON header.")
    elif document.error and not transform and (_requires_transform(version) or not _has_fractions(document)):
        return None  # the transform is lost, and vertices mean nothing without it
    elif members.get("type") != "CityJSON" and not (document.error and document.objects):
        message = tr("This JSON is not CityJSON: its “type” does not say so.")
    elif scale is None or shift is None:
        message = tr("The transform must give three numbers each to scale and translate.")
    elif 0 in scale:
        message = tr(
            "The scale of the transform is 0 in {axes}, which flattens the whole model. Nothing can be checked.",
            axes=", ".join(axis for axis, factor in zip("xyz", scale, strict=True) if not factor),
        )
    else:
        if gap := _gap_in_transform(document, version):
            faults.append(FileFault(Code.ODD_CITYJSON, document.line, gap))
        given = as_dict(members.get("geometry-templates"))
        templates = Templates(
            as_list(given.get("templates")), as_vertices(given.get("vertices-templates")), document.templates
        )
        name = clean(as_dict(members.get("metadata")).get("referenceSystem")).strip() or None
        return Header(version, scale, shift, name, templates, document.line)
    faults.append(FileFault(Code.UNREADABLE_FILE, document.line, message))
    return None


def _requires_transform(version: str) -> bool:
    return bool(version) and not version.startswith(("0", "1.0"))


def _has_fractions(document: JsonDocument) -> bool:
    """Vertices that a transform applies to are whole numbers."""
    vertices = as_vertices(document.members.get("vertices"))
    return bool((vertices.round() != vertices).any())


def _gap_in_transform(document: JsonDocument, version: str) -> str | None:
    transform = document.members.get("transform")
    if transform is None and not _requires_transform(version):
        return None
    if not as_dict(transform):
        return tr("The file has no transform with a scale and a translate. Its vertices were read as coordinates.")
    if "scale" not in as_dict(transform):
        return tr("The transform has no scale. It was read as 1.")
    if "translate" not in as_dict(transform):
        return tr("The transform has no translate. It was read as 0.")
    return None
