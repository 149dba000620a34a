"""A batch's geometry, ready to be drawn."""

from dataclasses import dataclass

from citygauge.arrays import Bools, Floats, Ints
from citygauge.model.frame import Frame


@dataclass(frozen=True, slots=True)
class Chart:
    """Where on earth some metres are: a reference system, and the frame in which its coordinates were read."""

    label: str | None  # such as EPSG:25832+5783; None if the system is missing, unknown or impossible
    frame: Frame


@dataclass(slots=True)
class Mesh:
    """Metres, x east, y north, z up, on the chart of each face or curve. Values are as large as UTM's.

    A face is a polygon, or one placement of a template's polygon. Offsets have one entry more than rows.
    """

    points: Floats  # every ring's positions as written, the closing one included
    ring_offsets: Ints  # ring -> points
    face_offsets: Ints  # face -> rings, the exterior first; none where the polygon could not be read
    triangles: Ints  # (n, 3) rows of `points`, wound like the exterior ring; a broken face may have none
    triangle_face: Ints  # ascending

    face_id: list[str]  # as in Finding.polygons
    face_line: Ints
    face_address: Ints  # in the batch's address book, as is the next
    ring_list: Ints  # each ring's position list
    face_feature: Ints  # the innermost feature that holds it, a boundary surface for choice
    face_sign: Ints  # -1 where an OrientableSurface reverses it
    face_normal: Floats  # unit normal of the ring as written; zero if it has none
    face_source: Ints  # the face itself, or the first placement of the same template polygon
    face_borrowed: Bools  # a link brought it from another batch, which has a face with the same key
    face_key: Ints  # from where the polygon stands in the file, so no other polygon has it
    face_chart: Ints  # index into `charts`
    face_is_extent: Bools  # it only says how far a relief reaches, so it has no triangles and no normal

    # One row for each time that a feature's geometry holds or links to a face.
    use_face: Ints
    use_feature: Ints
    use_lod: Ints  # index into `lods`
    use_solid: Ints  # a number for the solid, unique in the batch, or -1

    curve_points: Floats
    curve_offsets: Ints  # curve -> curve_points; a gml:Point is a curve of one point
    curve_feature: Ints
    curve_lod: Ints
    curve_chart: Ints
    curve_address: Ints
    curve_list: Ints

    feature_chart: Ints  # per feature row, for the witnesses of findings that name no face
    charts: list[Chart]
    lods: list[str]  # such as "2" or "1.3"; "" for geometry without a LoD
