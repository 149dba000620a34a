"""What the readers' tests share: one faulty cube, and ways to look at what is read."""

import io
import json
import tempfile
import zipfile
from pathlib import Path

import numpy as np

import gml
import shapes
from checking import check_text
from citygauge.model.events import CheckedBatch
from citygauge.model.findings import FileReport
from citygauge.profiles import make_settings
from citygauge.run import pipeline
from gml import tag

CUBE = shapes.moved(shapes.box(), shapes.UTM)
FAULTY = [*CUBE[:3], shapes.flipped(CUBE[3]), *CUBE[4:]]
MODEL = gml.city(gml.house(FAULTY))
IDENTITY = "1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1"


def codes(report):
    return sorted(finding.code for finding in report.findings)


def only(report, code):
    (finding,) = (each for each in report.findings if each.code == code)
    return finding


def read(*features, srs=gml.SRS, **options):
    """A bare geometry is put in a feature."""
    wrapped = [
        gml.generic(each, f"f{n}") if each.startswith(("<gml:", "<Implicit")) else each
        for n, each in enumerate(features, 1)
    ]
    return check_text(gml.city(*wrapped, srs=srs), **options)


def assert_faulty_cube(report, also=()):
    """The cube was read whole, and the right way round, if exactly its reversed face is blamed."""
    assert codes(report) == sorted([307, *also])
    assert only(report, 307).polygons == ("p3",)
    assert report.counts.polygons == 6


def line_of(text, fragment):
    return text[: text.index(fragment)].count("\n") + 1


def draw(content, name="model.gml", **options):
    """The report, and the batches in the order of the file."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, name)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        events = list(pipeline.run([path], make_settings("sig3d", **options), draw=True))
    batches = sorted((each for each in events if isinstance(each, CheckedBatch)), key=lambda each: each.number)
    return [each for each in events if isinstance(each, FileReport)][-1], batches


def drawn_points(content, **options):
    return np.concatenate([batch.mesh.points for batch in draw(content, **options)[1]])


def words(point):
    return " ".join(map(str, point))


def point(position, id=None):
    return tag("gml:Point", tag("gml:pos", words(position)), id=id)


def implicit(template, anchor=shapes.UTM, matrix=IDENTITY, id=None):
    content = {"href": template} if template.startswith("#") else {}
    return tag(
        "ImplicitGeometry",
        tag("transformationMatrix", matrix),
        tag("relativeGMLGeometry", *([] if content else [template]), **content),
        tag("referencePoint", point(anchor)),
        id=id,
    )


def zipped(entries, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, content in entries.items():
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return buffer.getvalue()


def indexed(faces, vertices):
    """CityJSON's boundaries for faces near shapes.UTM, whose points are added to `vertices` in millimetres."""

    def number(position):
        vertices.append([round((value - origin) * 1000) for value, origin in zip(position, shapes.UTM, strict=True)])
        return len(vertices) - 1

    return [[[number(position) for position in ring] for ring in face] for face in faces]


def city_json(objects, vertices, **members):
    return {
        "type": "CityJSON",
        "version": "2.0",
        "transform": {"scale": [0.001] * 3, "translate": shapes.UTM},
        "metadata": {"referenceSystem": "https://www.opengis.net/def/crs/EPSG/0/25832"},
        "CityObjects": objects,
        "vertices": vertices,
        **members,
    }


def json_house(faces, vertices, **geometry):
    return {
        "type": "Building",
        "geometry": [{"type": "Solid", "lod": "2.2", "boundaries": [indexed(faces, vertices)], **geometry}],
    }


def json_lines(*documents):
    return "".join(json.dumps(document) + "\n" for document in documents)
