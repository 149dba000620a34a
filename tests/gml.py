"""CityGML text for tests. Each polygon gets a line of its own."""

SRS = "urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG::5783"
NAMESPACES = (
    'xmlns="http://www.opengis.net/citygml/2.0" xmlns:gml="http://www.opengis.net/gml" '
    'xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:bldg="http://www.opengis.net/citygml/building/2.0" '
    'xmlns:gen="http://www.opengis.net/citygml/generics/2.0" xmlns:dem="http://www.opengis.net/citygml/relief/2.0"'
)


def tag(name, *content, **attributes):
    """`id` is gml:id and `href` xlink:href; None leaves an attribute out."""
    names = {"id": "gml:id", "href": "xlink:href"}
    written = "".join(f' {names.get(key, key)}="{value}"' for key, value in attributes.items() if value is not None)
    return f"<{name}{written}>{''.join(content)}</{name}>" if content else f"<{name}{written}/>"


def pos_list(points):
    return tag("gml:posList", " ".join(str(value) for point in points for value in point))


def polygon(face, id=None, close=True, kind="Polygon"):
    rings = [tag("gml:LinearRing", pos_list([*ring, *ring[:close]])) for ring in face]
    return tag(f"gml:{kind}", tag("gml:exterior", rings[0]), *(tag("gml:interior", ring) for ring in rings[1:]), id=id)


def members(faces, prefix="p"):
    """Faces get the ids p0, p1 and so on. A string is GML already, or a link if it starts with #."""
    lines = []
    for index, face in enumerate(faces):
        if isinstance(face, str) and face.startswith("#"):
            lines.append(tag("gml:surfaceMember", href=face))
        else:
            lines.append(
                tag(
                    "gml:surfaceMember", face if isinstance(face, str) else polygon(face, prefix and f"{prefix}{index}")
                )
            )
    return "\n" + "\n".join(lines) + "\n"


def multi_surface(faces, prefix="p"):
    return tag("gml:MultiSurface", members(faces, prefix))


def composite_surface(faces, prefix="p", id=None):
    return tag("gml:CompositeSurface", members(faces, prefix), id=id)


def oriented(base, sign="-"):
    inner = tag("gml:baseSurface", href=base) if base.startswith("#") else tag("gml:baseSurface", base)
    return tag("gml:OrientableSurface", inner, orientation=sign)


def solid(faces, *cavities, prefix="p", id=None):
    inner = (tag("gml:interior", composite_surface(each, f"{prefix}c{n}_")) for n, each in enumerate(cavities))
    return tag("gml:Solid", tag("gml:exterior", composite_surface(faces, prefix)), *inner, id=id)


def composite_solid(solids, kind="CompositeSolid"):
    return tag(
        f"gml:{kind}", *(tag("gml:solidMember", solid(faces, prefix=f"s{n}p")) for n, faces in enumerate(solids))
    )


def line(points):
    return tag("gml:LineString", pos_list(points))


def patches(faces):
    return tag("gml:trianglePatches", *("\n" + polygon(face, kind="Triangle") for face in faces))


def triangulated(faces):
    return tag("gml:TriangulatedSurface", patches(faces))


def tin(points, faces=(), breaklines=(), stoplines=(), max_length=1000):
    lines = [("stopLines", each) for each in stoplines] + [("breakLines", each) for each in breaklines]
    return tag(
        "gml:Tin",
        patches(faces),
        *(tag(f"gml:{name}", tag("gml:LineStringSegment", pos_list(each))) for name, each in lines),
        tag("gml:maxLength", str(max_length), uom="m"),
        tag("gml:controlPoint", pos_list(points)),
    )


def generic(geometry, id="f1"):
    return tag("gen:GenericCityObject", tag("gen:lod2Geometry", geometry), id=id)


def boundary(kind, faces, prefix="p", id=None):
    return tag("bldg:boundedBy", tag(f"bldg:{kind}", tag("bldg:lod2MultiSurface", multi_surface(faces, prefix)), id=id))


def building(*content, id="f1"):
    return tag("bldg:Building", *content, id=id)


def part(geometry, id, lod=2):
    return tag("bldg:consistsOfBuildingPart", tag("bldg:BuildingPart", tag(f"bldg:lod{lod}Solid", geometry), id=id))


def house(faces, id="f1", prefix="p"):
    return building(tag("bldg:lod2Solid", solid(faces, prefix=prefix)), id=id)


def city(*features, srs=SRS):
    """The first feature starts in line 4."""
    corners = tag("gml:lowerCorner", "0 0 0"), tag("gml:upperCorner", "1 1 1")
    envelope = tag("gml:boundedBy", tag("gml:Envelope", *corners, srsName=srs, srsDimension=3))
    body = "".join(tag("cityObjectMember", feature) + "\n" for feature in features)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<CityModel {NAMESPACES}>\n{envelope}\n{body}</CityModel>\n'
