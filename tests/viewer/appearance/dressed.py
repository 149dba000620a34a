"""Models with appearances for tests, and what their faces get."""

import json

import numpy as np

import gml
from citygauge.profiles import make_settings
from citygauge.run import pipeline
from citygauge_viewer.appearance.reading import read_appearances
from citygauge_viewer.city.arriving.intake import city_of
from gml import tag
from shapes import UTM

PAIRS = [(0.1, 0.2), (0.9, 0.25), (0.8, 0.7), (0.15, 0.95)]
CLOSED = [*PAIRS, PAIRS[0]]
RED, GREEN, BLUE = [255, 0, 0], [0, 255, 0], [0, 0, 255]


def words(rows):
    return " ".join(str(value) for value in np.ravel(rows).tolist())


def polygon(face, id):
    """Its rings are id_r0, id_r1 and so on."""
    rings = [tag("gml:LinearRing", gml.pos_list([*ring, ring[0]]), id=f"{id}_r{n}") for n, ring in enumerate(face)]
    return tag("gml:Polygon", tag("gml:exterior", rings[0]), *(tag("gml:interior", ring) for ring in rings[1:]), id=id)


def square(id, x=0):
    """Level, 10 m wide, and `x` east of UTM."""
    return polygon([[np.add(UTM, (x + a, b, 0)).tolist() for a, b in ((0, 0), (10, 0), (10, 10), (0, 10))]], id)


def thing(*surfaces, inside="", id="thing", whole=None):
    surface = tag("gml:MultiSurface", gml.members(surfaces), id=whole)
    return tag("gen:GenericCityObject", local(inside), tag("gen:lod2Geometry", surface), id=id)


def local(appearance):
    return appearance and tag("app:appearance", appearance)


def properties(given):
    return "".join(tag(f"app:{name}", str(value)) for name, value in given.items())


def material(colour, *targets, id=None, **given):
    given = {"diffuseColor": words(np.divide(colour, 255))} | given if colour else given
    return tag("app:X3DMaterial", properties(given), *(tag("app:target", f"#{each}") for each in targets), id=id)


def texture(image, *targets, id=None, **given):
    return tag("app:ParameterizedTexture", properties({"imageURI": image} | given), *targets, id=id)


def georeferenced(image, *targets, point=None, **given):
    place = tag("app:referencePoint", tag("gml:Point", tag("gml:pos", words(point)))) if point else ""
    named = (tag("app:target", f"#{each}") for each in targets)
    return tag("app:GeoreferencedTexture", properties({"imageURI": image} | given), place, *named)


def target(surface, content, version=2, id=None):
    """`content` is a parameterization, or a link to one."""
    inner, href = ((), content) if content.startswith("#") else ((content,), None)
    if version < 3:
        return tag("app:target", *inner, uri=f"#{surface}", href=href)
    parts = tag("app:target", f"#{surface}"), tag("app:textureParameterization", *inner, href=href)
    return tag("app:textureParameterization", tag("app:TextureAssociation", *parts, id=id))


def coordinates(rings, version=2, id=None):
    if version < 3:
        parts = [tag("app:textureCoordinates", words(pairs), ring=f"#{ring}") for ring, pairs in rings.items()]
    else:
        parts = [tag("app:textureCoordinates", words(pairs)) for pairs in rings.values()]
        parts += [tag("app:ring", f"#{ring}") for ring in rings]
    return tag("app:TexCoordList", *parts, id=id)


def mapped(surface, *rings, version=2):
    return target(surface, coordinates({f"{surface}_r{n}": each for n, each in enumerate(rings)}, version), version)


def generated(matrix):
    return tag("app:TexCoordGen", tag("app:worldToTexture", words(matrix)))


def appearance(*data, theme=None, version=2):
    name = "app:surfaceData" if version == 3 else "app:surfaceDataMember"
    members = (tag(name, href=each) if each.startswith("#") else tag(name, each) for each in data)
    return tag("app:Appearance", tag("app:theme", theme) if theme else "", *members)


def document(*features, before=(), after=(), version=2, srs=gml.SRS, member="app:appearanceMember"):
    text = gml.city(*features, srs=srs).replace(
        "<CityModel ", '<CityModel xmlns:app="http://www.opengis.net/citygml/appearance/2.0" '
    )
    first, last = ("".join(tag(member, each) + "\n" for each in side) for side in (before, after))
    text = text.replace("<cityObjectMember>", first + "<cityObjectMember>", 1)
    text = text.replace("</CityModel>", last + "</CityModel>").replace('/2.0"', f'/{version}.0"')
    if version == 3:
        text = text.replace('opengis.net/gml"', 'opengis.net/gml/3.2"').replace("app:appearance", "appearance")
        text = text.replace("gen:GenericCityObject", "gen:GenericOccupiedSpace")
        text = text.replace("gen:lod2Geometry", "lod2MultiSurface").replace("bldg:lod2Solid", "lod2Solid")
    return text


def cityjson(objects, vertices, appearance=None, **more):
    """Vertices are in metres from UTM."""
    members = {"CityObjects": objects, "vertices": (np.array(vertices) * 1000).round().astype(int).tolist()}
    header = {"type": "CityJSON", "version": "2.0", "transform": {"scale": [0.001] * 3, "translate": UTM}}
    return header | members | ({"appearance": appearance} if appearance else {}) | more


def write(folder, content, name=None):
    if isinstance(content, dict | list):
        documents = content if isinstance(content, list) else [content]
        content, name = "\n".join(map(json.dumps, documents)), name or "model.city.json"
    path = folder / (name or "model.gml")
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def opened(*paths, **options):
    return city_of(pipeline.run(paths, make_settings(), **options))


class Seen:
    """A face is given by its polygon's id, or by its row."""

    def __init__(self, city, theme=None, appearances=None):
        self.city, self.appearances = city, appearances or read_appearances(city)
        self.dressing = self.appearances.dressing(city, theme)
        self.themes, self.complaints = self.appearances.themes, dict(self.dressing.complaints)

    def under(self, theme):
        return Seen(self.city, theme, self.appearances)

    def row(self, face):
        if not isinstance(face, str):
            return face
        city = self.city
        drawn = np.flatnonzero(~city.retired_faces & (city.faces.twin == np.arange(len(city.faces))))
        (row,) = (row for row in drawn.tolist() if city.face_id(row) == face)
        return row

    def colour(self, face):
        row = self.row(face)
        return self.dressing.colour[row].tolist() if self.dressing.has_material[row] else None

    def link(self, face):
        number = self.dressing.image[self.row(face)]
        return self.dressing.images[number] if number >= 0 else None

    def image(self, face):
        return link.uri if (link := self.link(face)) else None

    def uv(self, face):
        assert self.link(face)
        return self.dressing.uv[self.city.shapes.point_rows(np.array([self.row(face)]))]

    def has(self, face, pairs):
        uv = self.uv(face)
        return uv.shape == np.shape(pairs) and np.allclose(uv, pairs, rtol=0, atol=1e-5)


def seen(folder, content, name=None):
    return Seen(opened(write(folder, content, name)))
