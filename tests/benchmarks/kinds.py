"""Large cities of other kinds than plain LoD2, for the benchmark. Each takes a path and a size in megabytes."""

import json
from itertools import count

import numpy as np
from models import building_faces, write_members

import gml
from shapes import UTM, box, circle, mapped, moved, octahedron, prism


def textured_in_degrees(path, megabytes):
    def house(number):
        faces = mapped(
            building_faces(number), lambda p: (35 + (p[1] - UTM[1]) / 111e3, 139 + (p[0] - UTM[0]) / 91e3, p[2])
        )
        lists = (gml.tag("app:textureCoordinates", "0.25 0.75 " * (len(face[0]) + 1)) for face in faces)
        targets = (
            gml.tag("app:target", gml.tag("app:TexCoordList", each), uri=f"#p{number}_{n}")
            for n, each in enumerate(lists)
        )
        texture = gml.tag("app:ParameterizedTexture", gml.tag("app:imageURI", f"{number}.jpg"), *targets)
        look = gml.tag("app:appearance", gml.tag("app:Appearance", gml.tag("app:surfaceDataMember", texture)))
        solid = gml.tag("bldg:lod2Solid", gml.solid(faces, prefix=f"p{number}_"))
        return gml.building(look, solid, id=f"B{number}")

    write_members(path, megabytes, house, "urn:ogc:def:crs:EPSG::6697")


def with_templates(path, megabytes):
    """Each fourth member is a lamp, and each hundredth of those brings the template for the next."""

    def member(number):
        if number % 4:
            return gml.house(building_faces(number), f"B{number}", f"p{number}_")
        name, place = f"lamp{number // 400}", building_faces(number)[0][0][0]
        shape = gml.solid(octahedron((0, 0, 3), 1, 3), prefix="", id=name)
        placed = gml.tag(
            "ImplicitGeometry",
            gml.tag("transformationMatrix", " ".join(map(str, np.eye(4).ravel()))),
            gml.tag("relativeGMLGeometry", href=f"#{name}") if number % 400 else gml.tag("relativeGMLGeometry", shape),
            gml.tag("referencePoint", gml.tag("gml:Point", gml.tag("gml:pos", " ".join(map(str, place))))),
        )
        return gml.tag("gen:GenericCityObject", gml.tag("gen:lod2ImplicitRepresentation", placed), id=f"L{number}")

    write_members(path, megabytes, member)


def lod3(path, megabytes):
    """Houses with thirty windows, some of whose faces are used the other way round, and a round chimney."""

    def house(number):
        corner, name = np.add(UTM, (30 * (number % 200), 30 * (number // 200), 0)), f"p{number}_"

        def geometry(faces, prefix):
            first, *others = moved(faces, corner)
            turned = gml.oriented(gml.polygon([first[0][::-1]], f"{name}{prefix}turned"))
            return gml.multi_surface([turned, *others], f"{name}{prefix}_")

        frames = (
            box((1 + n % 10 * 1.5, -0.1, 1 + n // 10 * 3), (2 + n % 10 * 1.5, 0, 2.5 + n // 10 * 3)) for n in range(30)
        )
        windows = (
            gml.tag("bldg:Window", gml.tag("bldg:lod3MultiSurface", geometry(each, f"w{n}")))
            for n, each in enumerate(frames)
        )
        wall = gml.tag("bldg:WallSurface", *(gml.tag("bldg:opening", each) for each in windows))
        chimney = gml.tag("bldg:lod3Geometry", geometry(moved(prism(circle(24, 0.5), 10, 12), (5, 5, 0)), "c"))
        return gml.building(
            gml.tag("bldg:outerBuildingInstallation", gml.tag("bldg:BuildingInstallation", chimney)),
            gml.tag("bldg:boundedBy", wall),
            gml.tag("bldg:lod3Solid", gml.solid(moved(box((0, 0, 0), (17, 10, 10)), corner), prefix=name)),
            id=f"B{number}",
        )

    write_members(path, megabytes, house)


def cityjson(path, megabytes):
    objects, vertices, size = {}, [], 0
    for number in count():
        own = {}
        shell = [
            [[own.setdefault(tuple(point), len(vertices) + len(own)) for point in ring] for ring in face]
            for face in building_faces(number)
        ]
        corners = (np.subtract(list(own), UTM) * 1000).round().astype(int).tolist()
        geometry = [{"type": "Solid", "lod": "2.2", "boundaries": [shell]}]
        objects[f"B{number}"] = {
            "type": "Building",
            "attributes": {f"a{n}": n / 7 for n in range(25)},
            "geometry": geometry,
        }
        vertices += corners
        if (size := size + len(json.dumps([objects[f"B{number}"], corners]))) > megabytes * 1e6:
            break
    transform = {"scale": [0.001] * 3, "translate": list(map(float, UTM))}
    document = {
        "type": "CityJSON",
        "version": "2.0",
        "transform": transform,
        "CityObjects": objects,
        "vertices": vertices,
    }
    path.write_text(json.dumps(document), "utf-8")


def chain_of_links(path, length, in_each):
    """Each surface is only a link to the one before. A feature has `in_each` of them."""
    surfaces = [gml.composite_surface([f"#s{n}"], id=f"s{n + 1}") for n in range(length)]
    surfaces[0] = gml.composite_surface(building_faces(0), id="s1")
    held = (surfaces[n : n + in_each] for n in range(0, length, in_each))
    geometries = (own[0] if in_each == 1 else gml.multi_surface(own) for own in held)
    path.write_text(gml.city(*(gml.generic(each, f"f{n}") for n, each in enumerate(geometries))), "utf-8")


KINDS = {
    "textured-degrees.gml": textured_in_degrees,
    "implicit.gml": with_templates,
    "lod3.gml": lod3,
    "buildings.city.json": cityjson,
}
