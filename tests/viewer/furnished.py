"""A house with rooms and furniture, of which few nodes have an id."""

import numpy as np

import gml
from shapes import UTM, box, moved
from viewer import towns


def cuboid(low, high):
    return moved(box(low, high), UTM)


def with_repeats(faces, count):
    """The first `count` faces have a point twice (102)."""
    return [[[face[0][0], *face[0]]] if place < count else face for place, face in enumerate(faces)]


def node(holder, kind, name, *content, id=None):
    named = [gml.tag("gml:name", name)] * bool(name)
    return gml.tag(f"bldg:{holder}", gml.tag(f"bldg:{kind}", *named, *content, id=id))


def surface(kind, name, faces, prefix=""):
    return node("boundedBy", kind, name, gml.tag("bldg:lod4MultiSurface", gml.multi_surface(faces, prefix)))


def furniture(name, x, faults=0, prefix=""):
    faces = with_repeats(cuboid((x, 4, 1), (x + 2, 6, 3)), faults)
    return node(
        "interiorFurniture", "BuildingFurniture", name, gml.tag("bldg:lod4Geometry", gml.multi_surface(faces, prefix))
    )


def room(name, x, *content):
    floor = cuboid((x, 1, 1), (x + 8, 9, 9))[0]
    return node("interiorRoom", "Room", name, surface("FloorSurface", "", [[floor[0][::-1]]]), *content)


def rooms():
    """The kitchen's chair has one fault; in the study, the chair has two and the desk three."""
    return [
        room("Kitchen", 1, furniture("Table", 2), furniture("Chair", 6, 1)),
        room("Study", 11, furniture("Chair", 12, 2, "seat"), furniture("Desk", 16, 3)),
    ]


def villa(inside=None, outside=None):
    """The solid holds the polygons, and the boundary surfaces link to them. It is 20 m long, and 10 m wide and high."""
    outside = cuboid((0, 0, 0), (20, 10, 10)) if outside is None else outside
    kinds = ["Ground", "Roof", "Wall", "Wall", "Wall", "Wall"][-len(outside) :]
    names = ["", "", "South", "East", "North", "West"][-len(outside) :]
    return gml.building(
        gml.tag("gml:name", "Villa"),
        gml.tag("bldg:lod4Solid", gml.solid(outside, prefix="shell")),
        *(
            surface(f"{kind}Surface", name, [f"#shell{n}"])
            for n, (kind, name) in enumerate(zip(kinds, names, strict=True))
        ),
        *(rooms() if inside is None else inside),
        id="UUID_4711",
    )


def estate():
    return [villa(), towns.house("barn", towns.block(40)[1:])]


def at(city, *way):
    """The node at the end of these names or types, from its top-level feature down."""
    rows = city.tops
    for name in way:
        row = next(row for row in rows.tolist() if name in (city.names[row], city.type_of(row), city.ids[row]))
        rows = np.append(city.nodes_in(row), city.linked(row))
    return row


def flats(*more):
    """CityGML 3.0. The storeys and the flat have no geometry, and come before the rooms that they link to."""

    def space(name, x, z, faults):
        solid = gml.solid(with_repeats(cuboid((x, 0, z), (x + 5, 5, z + 3)), faults), prefix=name)
        return node("buildingRoom", "BuildingRoom", name.title(), gml.tag("lod2Solid", solid), id=name)

    def link(holder, target):
        return gml.tag(f"bldg:{holder}", href=f"#{target}")

    def subdivision(kind, name, *links):
        return node("buildingSubdivision", kind, name.title(), *(link(*each) for each in links), id=name)

    house = gml.building(
        subdivision("Storey", "downstairs", ("buildingRoom", "shop"), ("buildingUnit", "flat"), *more),
        subdivision("Storey", "upstairs", ("buildingRoom", "attic")),
        subdivision("BuildingUnit", "flat", ("buildingRoom", "den"), ("storey", "upstairs"), *more),
        space("shop", 0, 0, 1),
        space("den", 10, 0, 2),
        space("attic", 20, 3, 4),
    )
    text = gml.city(house).replace("/2.0", "/3.0").replace("opengis.net/gml", "opengis.net/gml/3.2")
    return text.replace("gml:CompositeSurface", "gml:Shell")
