"""Hypothesis strategies for CityGML: plain documents, and any document with things done to it."""

import re

from hypothesis import strategies as st

import gml
import shapes
from engine.read.reading import CUBE, FAULTY, IDENTITY, implicit, point, words
from gml import tag

HOLE = shapes.moved(shapes.flat([(2, 2), (2, 4), (4, 4)], 10), shapes.UTM)
SHELLS = [CUBE, FAULTY, CUBE[:5], [CUBE[0], [*CUBE[1], HOLE], *CUBE[2:]]]
SYSTEMS = ["", "", ' srsDimension="3"', ' srsName="EPSG:25832"', ' srsName="EPSG:25833" srsDimension="3"']


MATRICES = [IDENTITY, "2 0 0 1\n0 -3 0 0 0 0 4 0 0 0 0 1"]
# Few enough that links find them, also in other members, and that some are doubled.
NAMES = ["n0", "n1", "n2", "n3"]
_LINE = tag("gml:LineString", tag("gml:coordinates", "1,2,3 4,5,6"), id="n1")
# Each costs its member the plain reader. #LINK stands for an href.
UNUSUAL = [
    tag("bldg:lod2Geometry", _LINE),
    tag("bldg:lod2Geometry", tag("gml:MultiGeometry", tag("gml:geometryMember", href="#LINK"), id="n2")),
    tag("bldg:lod2Geometry", tag("gml:LineString", *[tag("gml:pointProperty", href="#LINK")] * 2)),
    tag("bldg:lod2Geometry", tag("gml:Polygon", tag("gml:exterior", href="#LINK"), id="n0")),
    tag("bldg:lod2Solid", gml.solid(["#LINK", *FAULTY], prefix="").replace("gml:surfaceMember", "gml:surfaceMembers")),
    tag("bldg:lod2Solid", gml.solid([]).replace("\n", "")),
    tag("bldg:lod2Geometry", gml.oriented("#LINK", "?")),
    tag("bldg:lod2Geometry", gml.tin(CUBE[0][0])),
    tag("bldg:lod2ImplicitRepresentation", implicit(gml.solid(FAULTY, prefix="t", id="n3"), matrix="1 2 3")),
    tag("bldg:boundedBy", href="#LINK"),
    tag("gen:groupMember", href="#LINK"),
    tag("gml:name", "<![CDATA[<Kö>ln]]>"),
    tag("gml:name", "K<!-- -->öln"),
    tag("bldg:lod0Point", tag("gml:Point", tag("gml:pos", "1&#32;2 3"))),
    tag("bldg:lod0Point", tag("gml:Point", tag("gml:pos", "1\xa02 3"))),
    tag("bldg:lod0Curve", tag("gml:LineString", tag("gml:pos", "1 2 3"), tag("gml:pos", "1 2"), tag("gml:pos"))),
    "<gen:a gml:id='n0' b='\"/>'><gen:c/></gen:a>",
    tag("gen:a", id="n&#48;"),
    tag("gen:a", id="n\t0") * 2,
    '<gen:a xmlns:gml="urn:a"><gml:Polygon/></gen:a>',
    "<gen:a>" * 50 + "</gen:a>" * 50,
]


@st.composite
def plain_cities(draw, unusual=False):
    """Only forms that the plain reader must take, but for some of `UNUSUAL` if that is asked for."""
    ids = []
    is_simple = not unusual and draw(st.booleans())  # then no links are followed one by one

    def one_of(*choices):
        return draw(st.sampled_from(choices))

    def with_system(text):
        return text.replace(">", f"{one_of(*SYSTEMS)}>", 1)

    def spelled(text):
        def as_pos(match):
            numbers = match[1].split()
            return "\n".join(tag("gml:pos", words(numbers[n : n + 3])) for n in range(0, len(numbers), 3))

        return re.sub("<gml:posList>(.*?)</gml:posList>", as_pos, text) if draw(st.booleans()) else text

    def name():
        return None if is_simple else one_of(None, *NAMES)

    def link():
        """A link to a feature or a ring brings its target to the general reader."""
        return "#" + one_of(*NAMES, *ids[-2:], "dead", "%6E1", *(["f0", "f1", "part", "ring"] if unusual else []))

    def faces():
        if not is_simple and draw(st.booleans()):
            ring = gml.polygon(CUBE[2], name()).replace("<gml:LinearRing", '<gml:LinearRing gml:id="ring"')
            textured = gml.oriented(ring, "+").replace("gml:OrientableSurface", "TexturedSurface")
            return [link(), gml.oriented(link()), gml.oriented(gml.polygon(CUBE[3], name())), textured]
        if ids and draw(st.booleans()):
            return [f"#{name}" for name in ids[-6:]]
        shell, is_named = one_of(*SHELLS), draw(st.booleans())
        names = [f"p{len(ids) + n}" if is_named else None for n in range(len(shell))]
        ids.extend(filter(None, names))
        return [gml.polygon(face, name) for face, name in zip(shell, names, strict=True)]

    geometries = [
        lambda: gml.solid(faces()),
        lambda: gml.solid(faces()).replace("CompositeSurface", "Shell"),
        lambda: gml.solid([gml.composite_surface(faces())]),
        lambda: tag("gml:MultiSolid", *(tag("gml:solidMember", gml.solid(faces())) for _ in range(2))),
        lambda: gml.multi_surface(faces()),
        lambda: gml.multi_surface([gml.composite_surface(faces()), gml.polygon(CUBE[0])]),
        lambda: gml.composite_surface(faces()),
        lambda: gml.triangulated(shapes.moved(shapes.tent((5, 5, 12)), shapes.UTM)[5:]),
        lambda: tag(
            "gml:MultiCurve", tag("gml:curveMember", "\n" + gml.line(CUBE[0][0][: one_of(1, 4)]).replace(">", ">\n", 1))
        ),
        lambda: tag("gml:MultiPoint", tag("gml:pointMember", point(shapes.UTM))),
    ]

    def placed():
        shapes_ = [gml.solid(shapes.box(), prefix="", id=name()), gml.line([(0, 0, 0), (1, 1, 1)]), link()]
        text = implicit(with_system(one_of(*shapes_)), matrix=one_of(*MATRICES), id=name())
        return text.replace("<gml:Point", "<gml:Point" + one_of(*SYSTEMS))

    if not is_simple:
        geometries += [
            placed,
            placed,
            lambda: gml.solid(faces(), shapes.moved(shapes.box(), (1, 1, 1)), prefix="", id=name()),
            lambda: tag("gml:Solid", tag("gml:exterior", href=link())),
            lambda: gml.composite_solid([faces(), faces()]),
            lambda: tag("gml:CompositeSolid", tag("gml:solidMember", href=link()), id=name()),
            lambda: gml.composite_surface(faces(), id=name()).replace(">", "><gml:name>a</gml:name>", 1),
            lambda: gml.oriented(gml.composite_surface(faces(), id=name())),
            lambda: point(shapes.UTM, name()),
        ]

    def content(depth):
        if unusual and not one_of(0, 1, 2, 3):
            return one_of(*UNUSUAL).replace("#LINK", link())
        if not depth and not one_of(*range(6)):
            return tag("gen:groupMember", feature("bldg:Building", None, 1))
        kind = one_of("geometry", "geometry", "part", "attribute") if depth < 2 else "geometry"
        if kind == "geometry":
            holder = one_of("bldg:lod2Solid", "bldg:lod1MultiSurface", "dem:tin", "gen:hull")
            if not is_simple and "gen" not in holder and not one_of(*range(5)):
                return tag(holder, href=link())
            return tag(holder, with_system(spelled(one_of(*geometries)())))
        if kind == "part":
            return tag(
                "bldg:boundedBy",
                feature(one_of("bldg:WallSurface", "bldg:BuildingPart"), one_of(None, "part"), depth + 1),
            )
        return one_of(
            "<gml:name> K&#246;ln &amp;\nDüren</gml:name>",
            "<dem:lod>3</dem:lod>",
            "<!-- <gml:Polygon> -->",
            '<x:note xmlns:x="urn:ade">a</x:note>',
            tag("appearance", tag("Appearance", point((1, 2)))),
        )

    def feature(kind, id, depth=0):
        envelope = one_of("", "", tag("gml:boundedBy", tag("gml:Envelope", srsName="EPSG:25833")))
        return tag(kind, envelope, *(content(depth) for _ in range(draw(st.integers(1, 3)))), id=id)

    count = draw(st.integers(3, 6) if unusual else st.integers(1, 3))
    features = [feature("bldg:Building", one_of(f"f{n}", None)) for n in range(count)]
    return gml.city(*features, srs=one_of(gml.SRS, None, "EPSG:25832"))


_TOKEN = re.compile(r"<[^<>]*>|[^<>\s]+|\s+|[<>]")
_PIECES = [
    *("", " ", "\n", "\r", "<", ">", "&", '"', "ä", "&#49;", "&e;"),
    *("<!--", "-->", "<!-- a -->", "<![CDATA[1]]>", "<?a?>", "<a/>", "<gml:pos/>", "<dem:lod>1</dem:lod>"),
    *("0", "-1", "NaN", "1e14", "-1e14", "1e-300", "1e400", "1,5", "90", "9" * 30),
    *(tag("gml:surfaceMember", href=href) for href in ("#p0", "p1", "#f0", "#shape", "#", "")),
    tag("gml:boundedBy", tag("gml:Envelope", srsName="EPSG:4326", srsDimension=2)),
]
_ATTRIBUTES = [
    *(f'srsName="{name}"' for name in ("", "EPSG:4326", "EPSG:4978", "EPSG:2263", "EPSG:3857", "EPSG:5513", "a&#10;b")),
    *(f'{name}="{value}"' for name in ("srsDimension", "count", "orientation") for value in ("2", "5", "-", "")),
    *('gml:id="p0"', "gml:id='p1'", 'id="f0"', 'xlink:href="#p0"', 'xlink:href="#shape"', 'a=">"', 'cs=""', 'ts="."'),
    *('xmlns="urn:a"', 'xmlns:gml="urn:a"', 'xmlns:x="http://www.opengis.net/gml"', 'y:z="1"'),
]
_NAMES = [
    *("gml:Polygon", "gml:Solid", "gml:Shell", "gml:Tin", "gml:Ring", "gml:Point", "gml:LineString", "gml:Curve"),
    *("gml:Arc", "gml:Surface", "gml:CompositeSolid", "gml:OrientableSurface", "gml:exterior", "gml:interior"),
    *("gml:pos", "gml:coordinates", "gml:coord", "gml:boundedBy", "gml:name", "ImplicitGeometry", "CityModel"),
    *("cityObjectMember", "member", "bldg:Building", "bldg:lod2Solid", "appearance"),
    *("gen:groupMember", "Role", "referencePoint", "relativeGeometry", "gml:baseSurface", "gml:description"),
]


def _element_end(tokens, start):
    depth = 0
    for index in range(start, len(tokens)):
        if (token := tokens[index]).startswith("<") and not token.endswith("/>") and token[1:2] not in "!?":
            depth += -1 if token.startswith("</") else 1
        if depth <= 0:
            return index
    return start


@st.composite
def mutated(draw, documents):
    """Most changes keep the XML well-formed, so that they reach the readers."""
    tokens, random = _TOKEN.findall(draw(documents)), draw(st.randoms(use_true_random=True))
    for _ in range(random.randint(1, 4)):
        anywhere = random.randrange(len(tokens))
        start = random.choice([n for n, token in enumerate(tokens) if re.match(r"<\w", token)] or [0])
        end = _element_end(tokens, start)
        match random.choice(["word", "insert", "attribute", "attribute", "rename", "drop", "double", "empty", "move"]):
            case "word":
                tokens[anywhere] = random.choice(_PIECES)
            case "insert":
                tokens.insert(anywhere, random.choice(_PIECES))
            case "attribute":
                tokens[start] = re.sub("(?=/?>)", f" {random.choice(_ATTRIBUTES)}", tokens[start], count=1)
            case "rename":
                name = random.choice(_NAMES)
                for index in {start, end}:
                    tokens[index] = re.sub(r"[\w:]+", name, tokens[index], count=1)
            case "drop":
                tokens[start : end + 1] = [""]
            case "double":
                tokens[start:start] = tokens[start : end + 1]
            case "empty":
                del tokens[start + 1 : end]
            case "move":
                tokens[anywhere:anywhere] = tokens[start : end + 1]
    return "".join(tokens)
