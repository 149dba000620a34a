"""Houses whose south wall wears an image with four different corners, so that a flip or a turn shows."""

import json

import numpy as np
from PIL import Image

import gml
from shapes import UTM
from viewer import towns

SOUTH = 2
COLOURS = {"red": (255, 0, 0), "green": (0, 255, 0), "blue": (0, 0, 255), "yellow": (255, 255, 0)}
UPRIGHT = list(COLOURS)  # upper left, upper right, lower left, lower right


def write_image(path, names=UPRIGHT, side=64):
    """A name that is no colour is a clear quarter."""
    quarters = np.array([(*COLOURS.get(name, (0, 0, 0)), 255 * (name in COLOURS)) for name in names], np.uint8)
    image = Image.fromarray(quarters.reshape(2, 2, 4).repeat(side // 2, 0).repeat(side // 2, 1))
    path.parent.mkdir(parents=True, exist_ok=True)
    (image if set(names) - set(COLOURS) else image.convert("RGB")).save(path)
    return path


def name_of(pixel):
    """Of the colour, in any shade; "grey" for what has none."""
    pixel = np.asarray(pixel, float)
    if np.ptp(pixel) < 20:
        return "grey"
    return next(
        (name for name, colour in COLOURS.items() if np.abs(pixel / pixel.max() * 255 - colour).max() < 40), "?"
    )


def quarters(x=0):
    """The middles of those of the south wall, in the order of UPRIGHT."""
    return [(x + 2.5, 0, 7.5), (x + 7.5, 0, 7.5), (x + 2.5, 0, 2.5), (x + 7.5, 0, 2.5)]


def coordinates(ring, low=0, high=1):
    corners = (np.subtract(ring, np.min(ring, axis=0)) / 10)[:, [0, 2]]
    return (low + corners * (high - low)).tolist()


def texture(faces, uri, name="a", wrap=None, low=0, high=1, border=None):
    ring = faces[SOUTH][0]
    numbers = " ".join(str(value) for pair in coordinates([*ring, ring[0]], low, high) for value in pair)
    listed = gml.tag("app:TexCoordList", gml.tag("app:textureCoordinates", numbers, ring=f"#{name}_ring"))
    parts = [gml.tag("app:imageURI", uri), gml.tag("app:wrapMode", wrap) if wrap else ""]
    parts += [gml.tag("app:borderColor", border) if border else ""]
    return gml.tag("app:ParameterizedTexture", *parts, gml.tag("app:target", listed, uri=f"#{name}_{SOUTH}"))


def material(target, colour, transparency=0):
    parts = gml.tag("app:diffuseColor", colour), gml.tag("app:transparency", str(transparency))
    return gml.tag("app:X3DMaterial", *parts, gml.tag("app:target", f"#{target}"))


def theme(name, *data):
    members = (gml.tag("app:surfaceDataMember", each) for each in data)
    return gml.tag("app:appearance", gml.tag("app:Appearance", gml.tag("app:theme", name), *members))


def house(faces, *themes, name="a"):
    start = f'gml:id="{name}_{SOUTH}"><gml:exterior><gml:LinearRing'
    solid = gml.solid(faces, prefix=f"{name}_").replace(start, f'{start} gml:id="{name}_ring"')
    return gml.building(*themes, gml.tag("bldg:lod2Solid", solid), id=name)


def plain_house(uri, name="a", x=0, **options):
    faces = towns.block(x)
    return house(faces, theme("photo", texture(faces, uri, name, **options)), name=name)


def write_gml(path, *houses):
    space = 'xmlns:app="http://www.opengis.net/citygml/appearance/2.0"'
    path.write_text(gml.city(*houses).replace("<CityModel ", f"<CityModel {space} "), "utf-8")
    return str(path)


def write_house(path, faces, uri):
    """As GML or CityJSON, by the suffix."""
    if path.suffix == ".gml":
        return write_gml(path, house(faces, theme("photo", texture(faces, uri))))
    corners = list(dict.fromkeys(tuple(point) for face in faces for point in face[0]))
    shell = [[[corners.index(tuple(point)) for point in face[0]]] for face in faces]
    values = [[[0, 0, 1, 2, 3] if index == SOUTH else [None]] for index in range(len(faces))]
    solid = {"type": "Solid", "lod": "2", "boundaries": [shell], "texture": {"photo": {"values": [values]}}}
    model = {
        "type": "CityJSON",
        "version": "2.0",
        "transform": {"scale": [0.001] * 3, "translate": list(UTM)},
        "metadata": {"referenceSystem": "https://www.opengis.net/def/crs/EPSG/0/25832"},
        "CityObjects": {"a": {"type": "Building", "geometry": [solid]}},
        "vertices": np.rint(np.subtract(corners, UTM) * 1000).astype(int).tolist(),
        "appearance": {"textures": [{"type": "PNG", "image": uri}], "vertices-texture": coordinates(faces[SOUTH][0])},
    }
    path.write_text(json.dumps(model), "utf-8")
    return str(path)
