"""Write the sample town: a few streets of houses with one of each common fault.

Usage: python packaging/make_sample_town.py [OUT.gml]
"""

import math
import random
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

TARGET = Path(__file__).resolve().parent.parent / "assets" / "citygauge_assets" / "sample-town.gml"
EAST, NORTH, GROUND = 512_340.0, 5_634_780.0, 84.0
BEARING = math.radians(14)
STREETS = {"Mill Lane": -46.0, "Market Street": 0.0, "Orchard Road": 46.0}
PLOTS = (-62.0, -46.0, -30.0, -14.0, 14.0, 30.0, 46.0, 62.0)
MODULES = {"bldg": "building", "gen": "generics", "tran": "transportation", "veg": "vegetation"}

Point = tuple[float, float, float]
Flat = tuple[float, float]


@dataclass
class Face:
    kind: str  # Ground, Wall, Roof or Closure
    ring: list[Point]
    holes: list[list[Point]] = field(default_factory=list)
    closed: bool = True
    written: bool = True  # otherwise only the solid's link to it is left


@dataclass
class Building:
    id: str
    name: str
    x: float
    y: float
    roof: str
    year: int
    bodies: list[list[Face]]  # several become building parts
    solid: bool = True


def around(plan: list[Flat], height: float) -> list[Face]:
    pairs = zip(plan, plan[1:] + plan[:1], strict=True)
    return [Face("Wall", [(*a, 0), (*b, 0), (*b, height), (*a, height)]) for a, b in pairs]


def level(plan: list[Flat], height: float) -> list[Point]:
    return [(x, y, height) for x, y in plan]


def rectangle(width: float, depth: float, x: float = 0) -> list[Flat]:
    return [(x + across * width / 2, along * depth / 2) for across, along in ((-1, -1), (1, -1), (1, 1), (-1, 1))]


def block(plan: list[Flat], height: float, yard: list[Flat] | None = None) -> list[Face]:
    ground, roof = Face("Ground", level(plan[::-1], 0)), Face("Roof", level(plan, height))
    if yard:
        ground.holes, roof.holes = [level(yard, 0)], [level(yard[::-1], height)]
    return [ground, *around(plan, height), *around((yard or [])[::-1], height), roof]


def hipped(width: float, depth: float, eaves: float, top: float, x: float = 0) -> list[Face]:
    plan = rectangle(width, depth, x)
    a, b, c, d = level(plan, eaves)
    left, right = (x - (width - depth) / 2, 0.0, top), (x + (width - depth) / 2, 0.0, top)
    slopes = [[a, b, right, left], [b, c, right], [c, d, left, right], [d, a, left]]
    return block(plan, eaves)[:-1] + [Face("Roof", list(dict.fromkeys(slope))) for slope in slopes]


def extruded(width: float, skyline: list[Flat]) -> list[Face]:
    """Ground, front, two gables, back and roofs of a house whose roof follows `skyline`, as (y, z) from the front."""
    section = [(skyline[-1][0], 0.0), (skyline[0][0], 0.0), *skyline]
    west, east = [(-width / 2, y, z) for y, z in section], [(width / 2, y, z) for y, z in section]
    strips = [[west[i - 1], east[i - 1], east[i], west[i]] for i in range(len(section))]
    walls = [Face("Wall", ring) for ring in (strips[2], west, east[::-1], strips[0])]
    return [Face("Ground", strips[1]), *walls, *(Face("Roof", ring) for ring in strips[3:])]


def house(roof: str, chance: random.Random) -> list[Face]:
    width, half = round(chance.uniform(9.5, 12.5), 1), round(chance.uniform(3.8, 4.6), 1)
    eaves = chance.choice((3.4, 5.8, 6.1, 6.4))
    top = eaves + round(chance.uniform(2.8, 4.2), 1)
    if roof == "hipped":
        return hipped(width, 2 * half, eaves, top)
    if roof == "flat":
        w = width / 2
        return block([(-w, -half), (w, -half), (w, 1), (0, 1), (0, half + 2), (-w, half + 2)], eaves + 1)
    ridges = {
        "gabled": [(0.0, top)],
        "mansard": [(1.2 - half, top - 1), (0.0, top), (half - 1.2, top - 1)],
        "monopitch": [],
    }
    return extruded(width, [(-half, eaves), *ridges[roof], (half, eaves + (1.8 if roof == "monopitch" else 0))])


def repeat_point(building: Building) -> None:
    ring = building.bodies[0][1].ring
    ring.insert(2, ring[2])


def leave_ring_open(building: Building) -> None:
    building.bodies[0][1].closed = False


def swap_corners(building: Building) -> None:
    ring = building.bodies[0][1].ring
    ring[2], ring[3] = ring[3], ring[2]


def lift_corner(building: Building) -> None:
    corner = building.bodies[0][5].ring[1]
    for face in building.bodies[0]:
        face.ring = [(x, y, z + 0.18) if (x, y, z) == corner else (x, y, z) for x, y, z in face.ring]


def step_roof(building: Building) -> None:
    *rest, low, _, high = extruded(11, [(-4.5, 6.5), (0, 6.5), (0.003, 6.505), (4.5, 6.505)])
    building.bodies = [[*rest, Face("Roof", [*low.ring[:3], *high.ring[1:], high.ring[0], low.ring[3]])]]


def turn_hole(building: Building) -> None:
    building.bodies[0][-1].holes[0].reverse()


def drop_roof(building: Building) -> None:
    del building.bodies[0][5]


def overshoot_wing(building: Building) -> None:
    """The roof of a wing runs on into that of the house, and is closed inside it."""
    faces = extruded(11, [(-4, 3.4), (0, 7.4), (4, 3.4)])
    ground, front = faces[0], faces[1]
    a, b, c, d = (-2.0, -7.0), (2.0, -7.0), (2.0, -4.0), (-2.0, -4.0)
    near, far = (0.0, -7.0, 5.4), (0.0, -0.8, 5.4)
    (a3, b3, c3, d3), d0 = level([a, b, c, d], 3.4), (*d, 0.0)
    west, east = (-5.5, -4.0), (5.5, -4.0)
    ground.ring = level([west, d, a, b, c, east, (5.5, 4.0), (-5.5, 4.0)][::-1], 0)
    front.ring = [(*west, 0), d0, d3, (*west, 3.4)]
    faces[5].ring[1:1] = [d3, c3]
    walls = [around([d, a, b], 3.4)[0], around([b, c, d], 3.4)[0], around([c, east, d], 3.4)[0]]
    walls += [Face("Wall", [(*a, 0), (*b, 0), b3, near, a3]), Face("Closure", [c3, d3, far])]
    building.bodies = [[*faces, *walls, Face("Roof", [b3, c3, far, near]), Face("Roof", [d3, a3, near, far])]]


def flip_wall(building: Building) -> None:
    building.bodies[0][1].ring.reverse()


def turn_inside_out(building: Building) -> None:
    for face in building.bodies[0]:
        face.ring.reverse()


def overlap_garage(building: Building) -> None:
    building.bodies = [hipped(9, 8, 6, 9, -1.5), block(rectangle(5, 6, 4.2), 3)]


def omit_solid(building: Building) -> None:
    building.solid = False


def mislabel_roof(building: Building) -> None:
    building.bodies[0][-1].kind = "Wall"


def lose_polygon(building: Building) -> None:
    building.bodies[0][3].written = False


# Building id: the code it must give, the roof that the fault needs, and how it is planted.
FAULTS: dict[str, tuple[int, str, Callable[[Building], None]]] = {
    "B02": (102, "gabled", repeat_point),
    "B05": (103, "hipped", leave_ring_open),
    "B07": (104, "gabled", swap_corners),
    "B11": (203, "gabled", lift_corner),
    "B14": (204, "flat", step_roof),
    "B20": (302, "gabled", drop_roof),
    "B17": (306, "gabled", overshoot_wing),
    "B22": (307, "mansard", flip_wall),
    "B24": (308, "hipped", turn_inside_out),
    "B34": (601, "hipped", overlap_garage),
    "B39": (610, "gabled", omit_solid),
    "B43": (613, "flat", mislabel_roof),
    "B46": (805, "gabled", lose_polygon),
    "School": (208, "flat", turn_hole),
}


def buildings(chance: random.Random) -> Iterator[Building]:
    plots = [(street, y, side, x) for street, y in STREETS.items() for side in (-1, 1) for x in PLOTS]
    for index, (street, y, side, x) in enumerate(plots):
        if (street, side) == ("Market Street", 1) and abs(x) < 40:
            continue  # the church and the school stand here
        key = f"B{index + 1:02}"
        roof = chance.choice(("gabled", "gabled", "gabled", "hipped", "hipped", "mansard", "monopitch", "flat"))
        roof = FAULTS[key][1] if key in FAULTS else roof
        name = f"{street} {2 * PLOTS.index(x) + (1 if side < 0 else 2)}"
        setback = side * round(chance.uniform(11, 12.5), 1)
        yield Building(key, name, x, y + setback, roof, chance.randint(1895, 2018), [house(roof, chance)])
    nave = extruded(20, [(-5.5, 8), (0, 14.5), (5.5, 8)])
    yield Building("Church", "St Mary's Church", -24, 14, "gabled", 1782, [nave, hipped(6, 6, 19, 29, 13)])
    school = block(rectangle(28, 18), 9.5, rectangle(15, 7))
    yield Building("School", "Market Street School", 22, 16, "flat", 1964, [school])


def positions(ring: list[Point], x: float, y: float) -> str:
    cos, sin = math.cos(BEARING), math.sin(BEARING)
    turned = [((x + a) * cos - (y + b) * sin, (x + a) * sin + (y + b) * cos, c) for a, b, c in ring]
    return " ".join(f"{EAST + a:.3f} {NORTH + b:.3f} {GROUND + c:.3f}" for a, b, c in turned)


def element(tag: str, *children: list[str], attributes: str = "") -> list[str]:
    """Lines of an element; in a path such as a/b the attributes go to the last step."""
    first, _, rest = tag.partition("/")
    if rest:
        return element(first, element(rest, *children, attributes=attributes))
    return [f"<{first}{attributes}>", *(f" {line}" for child in children for line in child), f"</{first}>"]


def polygon(key: str, face: Face, place: Callable[[list[Point]], str]) -> list[str]:
    rings = [("exterior", face.ring + face.ring[:1] * face.closed), *(("interior", h + h[:1]) for h in face.holes)]
    lists = [
        element(f"gml:{role}/gml:LinearRing", [f'<gml:posList srsDimension="3">{place(ring)}</gml:posList>'])
        for role, ring in rings
    ]
    return element("gml:surfaceMember/gml:Polygon", *lists, attributes=f' gml:id="{key}"')


def body(key: str, faces: list[Face], building: Building) -> list[str]:
    links, surfaces = [], []
    for index, face in enumerate(faces):
        name = f"{key}_{face.kind.lower()}{sum(other.kind == face.kind for other in faces[: index + 1])}"
        links.append(f'<gml:surfaceMember xlink:href="#{name}"/>')
        if face.written:
            member = polygon(name, face, lambda ring: positions(ring, building.x, building.y))
            path = f"bldg:boundedBy/bldg:{face.kind}Surface/bldg:lod2MultiSurface/gml:MultiSurface"
            surfaces += element(path, member)
    solid = element("bldg:lod2Solid/gml:Solid/gml:exterior/gml:CompositeSurface", links)
    return (solid if building.solid else []) + surfaces


def building_member(building: Building) -> list[str]:
    height = max(z for faces in building.bodies for face in faces for _, _, z in face.ring)
    facts = [
        f"<gml:name>{building.name}</gml:name>",
        f'<gen:stringAttribute name="roof shape"><gen:value>{building.roof}</gen:value></gen:stringAttribute>',
        f"<bldg:yearOfConstruction>{building.year}</bldg:yearOfConstruction>",
        f'<bldg:measuredHeight uom="m">{height:.1f}</bldg:measuredHeight>',
    ]
    if len(building.bodies) == 1:
        facts += body(building.id, building.bodies[0], building)
    else:
        for number, faces in enumerate(building.bodies, 1):
            key = f"{building.id}_part{number}"
            part = body(key, faces, building)
            facts += element("bldg:consistsOfBuildingPart/bldg:BuildingPart", part, attributes=f' gml:id="{key}"')
    return element("cityObjectMember/bldg:Building", facts, attributes=f' gml:id="{building.id}"')


def road_member(name: str, plans: list[list[Flat]], y: float) -> list[str]:
    key = name.replace(" ", "")
    members = [
        polygon(f"{key}_{number}", Face("Road", level(plan, 0)), lambda ring: positions(ring, 0, y))
        for number, plan in enumerate(plans, 1)
    ]
    surface = element("tran:lod2MultiSurface/gml:MultiSurface", *members)
    facts = [f"<gml:name>{name}</gml:name>"]
    return element("cityObjectMember/tran:Road", facts, surface, attributes=f' gml:id="{key}"')


def tree_template() -> list[str]:
    profile = ((0.04, 0.0), (0.04, 0.25), (0.26, 0.38), (0.32, 0.62), (0.2, 0.88), (0.05, 1.0))
    angles = [step * math.tau / 7 for step in range(7)]
    hoops = [[(radius * math.cos(a), radius * math.sin(a), z) for a in angles] for radius, z in profile]
    rings = [
        [hoops[row][i - 1], hoops[row][i], hoops[row + 1][i], hoops[row + 1][i - 1]]
        for row in range(len(hoops) - 1)
        for i in range(7)
    ]
    members = [
        polygon(f"Lime_{number}", Face("Tree", ring), lambda r: " ".join(f"{7 * v:z.3f}" for p in r for v in p))
        for number, ring in enumerate([*rings, hoops[-1]], 1)
    ]
    return element("relativeGMLGeometry/gml:MultiSurface", *members, attributes=' gml:id="Lime"')


def tree_member(number: int, x: float, y: float, scale: float) -> list[str]:
    matrix = f"<transformationMatrix>{scale} 0 0 0 0 {scale} 0 0 0 0 {scale} 0 0 0 0 1</transformationMatrix>"
    shape = tree_template() if number == 1 else ['<relativeGMLGeometry xlink:href="#Lime"/>']
    foot = element("referencePoint/gml:Point", [f'<gml:pos srsDimension="3">{positions([(0, 0, 0)], x, y)}</gml:pos>'])
    geometry = element("veg:lod2ImplicitRepresentation/ImplicitGeometry", [matrix], shape, foot)
    facts = ["<gml:name>Lime tree</gml:name>"]
    return element(
        "cityObjectMember/veg:SolitaryVegetationObject", facts, geometry, attributes=f' gml:id="T{number:02}"'
    )


def town() -> str:
    chance = random.Random(7)
    corners = [f"{EAST + side * 100:.0f} {NORTH + side * 90:.0f} {GROUND + 13 + side * 16:.0f}" for side in (-1, 1)]
    members = element(
        "gml:boundedBy/gml:Envelope",
        [f"<gml:lowerCorner>{corners[0]}</gml:lowerCorner>", f"<gml:upperCorner>{corners[1]}</gml:upperCorner>"],
        attributes=' srsName="urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG::5783" srsDimension="3"',
    )
    for building in buildings(chance):
        if building.id in FAULTS:
            FAULTS[building.id][2](building)
        members += building_member(building)
    for street, y in STREETS.items():
        members += road_member(street, [rectangle(146, 7)], y)
    members += road_member("Church Walk", [[(x, y + side) for x, y in rectangle(6, 39)] for side in (-23, 23)], 0)
    gardens = [(x, y) for y in (-23, 24) for x in (-68, -54, -39, -22, 21, 38, 55, 68) if y < 0 or abs(x) > 50]
    for number, (east, north) in enumerate(gardens, 1):
        members += tree_member(number, east + chance.uniform(-2, 2), north, round(chance.uniform(0.8, 1.25), 2))
    spaces = {f":{prefix}": f"opengis.net/citygml/{module}/2.0" for prefix, module in MODULES.items()}
    spaces = {"": "opengis.net/citygml/2.0", ":gml": "opengis.net/gml", ":xlink": "w3.org/1999/xlink"} | spaces
    declarations = "".join(f'\n  xmlns{prefix}="http://www.{space}"' for prefix, space in spaces.items())
    model = element("CityModel", ["<gml:name>Sample town</gml:name>"], members, attributes=declarations)
    return "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', *model, ""])


if __name__ == "__main__":
    Path(sys.argv[1] if len(sys.argv) > 1 else TARGET).write_bytes(town().encode())
