"""What an element's or attribute's name means to the reader. Prefixes never matter, namespaces do."""

import re
from enum import Enum, auto
from typing import Any, NamedTuple

from citygauge.read.assembly.draft import Wanted

Element = Any  # lxml ships no types

_GML = re.compile(r"(https?://(www\.|schemas\.)?opengis\.net/gml(/3(\.\d)*(/\w+)?)?/?)?", re.I)
_CITYGML = re.compile(r"https?://www\.(opengis\.net|citygml\.org)/citygml\b.*|", re.I)
_GEOMETRY_PROPERTY = re.compile(
    r"lod\d\w*(Solid|Surface|Curve|Geometry|FootPrint|RoofEdge|TerrainIntersection|ImplicitRepresentation|Network|Point)"
    r"|tin|geometry|breaklines|ridgeOrValleyLines|reliefPoints|multiPoint|(surface|solid|curve|polygon)Property"
    r"|multi(Surface|Solid|Curve|Geometry)Property|(surface|volume)Geometry|geometry(Solid|MultiSurface)"
)

# The properties through which a feature has its parts, boundaries, openings and furnishings, in all versions.
_PART_PROPERTY = re.compile(
    r"\w*(Part|Installation|Furniture|Room|HollowSpace|ConstructiveElement|Subdivision|Unit|[tT]raffic(Area|Space))"
    r"|boundedBy|boundary|opening|filling|fillingSurface|hollowSpace|outerBridgeConstruction|storey|clearanceSpace"
    r"|section|intersection|hole|marking|reliefComponent"
)
MEMBERS = frozenset(
    {"cityObjectMember", "featureMember", "featureMembers", "cityObjectMembers", "member", "groupMember"}
)
_SERVER_REPORTS = frozenset({"ExceptionReport", "ServiceExceptionReport", "truncatedResponse"})
LODS = ("0", "1", "2", "3", "4")
STAND_IN = "Unreadable-Member"
ENVELOPES = frozenset({"Envelope", "Box", "EnvelopeWithTimePeriod", "Null", "null"})
CURVE_SEGMENTS = frozenset({
    "Arc", "ArcString", "ArcByBulge", "ArcStringByBulge", "ArcByCenterPoint", "Circle", "CircleByCenterPoint",
    "Bezier", "BSpline", "Clothoid", "CubicSpline", "Geodesic", "GeodesicString", "OffsetCurve",
    "SimpleArc", "SimpleArcString", "SimpleArcByBulge", "SimpleArcStringByBulge", "SimpleArcByCenterPoint",
    "SimpleCircle", "SimpleCircleByCenterPoint",
})  # fmt: skip
CURVES = CURVE_SEGMENTS | {"LineString", "LineStringSegment", "Curve", "OrientableCurve", "CompositeCurve"}
_GEOMETRIES = CURVE_SEGMENTS | {
    "Point", "LineString", "LineStringSegment", "Curve", "OrientableCurve", "CompositeCurve", "LinearRing", "Ring",
    "Polygon", "PolygonPatch", "Triangle", "Rectangle", "Surface", "PolyhedralSurface", "TriangulatedSurface", "Tin",
    "OrientableSurface", "CompositeSurface", "Shell", "Solid", "CompositeSolid",
    "MultiPoint", "MultiCurve", "MultiLineString", "MultiSurface", "MultiPolygon", "MultiSolid", "MultiGeometry",
    "GeometricComplex", "Cone", "Cylinder", "Sphere", "Grid", "RectifiedGrid", "RectifiedGridCoverage", "GridCoverage",
    "SimplePolygon", "SimpleTriangle", "SimpleTrianglePatch", "SimpleRectangle", "SimpleMultiPoint", "TIN",
    "pos", "posList", "coordinates",
}  # fmt: skip
# They hold no geometry of the city. A texture's reference point is a place in a picture.
_IGNORED = frozenset({
    "appearance", "appearanceMember", "Appearance", "stringAttribute", "intAttribute", "doubleAttribute",
    "dateAttribute", "uriAttribute", "measureAttribute", "genericAttributeSet", "genericAttribute",
    "externalReference", "creationDate", "xalAddress", "engineeringCRS",
})  # fmt: skip


class Role(Enum):
    IGNORED = auto()
    PROPERTY = auto()
    GEOMETRY_PROPERTY = auto()
    OBJECT = auto()
    GEOMETRY = auto()
    MEMBER = auto()
    BOUNDS = auto()
    NAME = auto()
    LOD = auto()
    SERVER_REPORT = auto()


class Tag(NamedTuple):
    role: Role
    local: str
    gml: str  # the local name if the element is GML's, or stands in for one of GML's; else ""
    lod: str
    wanted: Wanted
    takes_parts: bool  # a link here leads to a feature whose geometry counts as this one's


def is_collection(local: str) -> bool:
    return local == "CityModel" or local.endswith("Collection")


def is_numbered(local: str) -> bool:
    """Whether a child of a collection counts in the names made up for features without an id."""
    return local in MEMBERS or local[:1].isupper()


def is_gml(namespace: str) -> bool:
    return bool(_GML.fullmatch(namespace))


def split(name: str) -> tuple[str, str]:
    namespace, _, local = name.rpartition("}")
    return namespace[1:], local


class _Tags(dict[str, Tag]):
    def __missing__(self, name: str) -> Tag:
        namespace, local = split(name)
        gml, city = is_gml(namespace), bool(_CITYGML.fullmatch(namespace))
        gml |= local in ("ImplicitGeometry", "TexturedSurface")
        if gml and (local in _GEOMETRIES or local in ("ImplicitGeometry", "TexturedSurface")):
            role = Role.GEOMETRY
        elif (city and local in _IGNORED) or (gml and namespace and local in ENVELOPES):
            role = Role.IGNORED
        elif local in MEMBERS:
            role = Role.MEMBER
        elif local in _SERVER_REPORTS:
            role = Role.SERVER_REPORT
        elif gml and local in ("boundedBy", "name"):
            role = Role.BOUNDS if local == "boundedBy" else Role.NAME
        elif local == "lod":
            role = Role.LOD
        elif _GEOMETRY_PROPERTY.fullmatch(local) or (city and local == "pointFile"):
            role = Role.GEOMETRY_PROPERTY
        else:
            role = Role.OBJECT if local[:1].isupper() else Role.PROPERTY
        lod = re.match(r"lod(\d)", local)
        wanted = Wanted.ANY
        for ending, kind in (("solid", Wanted.SOLID), ("surface", Wanted.SURFACE), ("curve", Wanted.CURVE)):
            if re.search(f"{ending}(members?|property)?$", local.lower()):
                wanted = kind
        if len(self) > 10_000:
            self.clear()
        is_inspire_part = local == "parts" and "inspire" in namespace
        takes_parts = is_inspire_part or (city and local[:1].islower() and bool(_PART_PROPERTY.fullmatch(local)))
        self[name] = tag = Tag(role, local, local if gml else "", lod[1] if lod else "", wanted, takes_parts)
        return tag


class _Attributes(dict[str, str]):
    """The local name of each attribute that matters here, else ""."""

    def __missing__(self, name: str) -> str:
        namespace, local = split(name)
        known = local in ("href", "srsName", "srsDimension", "dimension", "count", "nil", "nilReason")
        if len(self) > 10_000:
            self.clear()
        self[name] = meaning = local if known or (local == "id" and is_gml(namespace)) else ""
        return meaning


TAGS = _Tags()
ATTRIBUTES = _Attributes()


def attribute(element: Element, meaning: str) -> str | None:
    """One in a namespace wins over one in none, as gml:id does over id."""
    found = None
    for name, value in element.items():
        if ATTRIBUTES[name] == meaning:
            found = str(value)
            if name != meaning:
                break
    return found


def top_feature(element: Element) -> Element | None:
    """The member's content that the element is, or is in."""
    while (parent := element.getparent()) is not None:
        if TAGS[parent.tag].role is Role.MEMBER:
            return element
        element = parent
    return None
