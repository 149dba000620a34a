"""A batch's geometry, ready to be drawn."""

from dataclasses import dataclass

from citygauge.arrays import Bools, Floats, Ints


@dataclass(slots=True)
class Mesh:
    """Metres, x east, y north, z up, in one frame for the whole file. Values are as large as UTM's.

    A face is a polygon, or one placement of a template's polygon. Offsets have one entry more than rows.
    """

    points: Floats  # every ring's positions as written, the closing one included
    ring_offsets: Ints  # ring -> points
    face_offsets: Ints  # face -> rings, the exterior first; none where the polygon could not be read
    triangles: Ints  # (n, 3) rows of `points`, wound like the exterior ring; a broken face may have none
    triangle_face: Ints  # ascending

    face_id: list[str]  # as in Finding.polygons
    face_line: Ints
    face_feature: Ints  # the innermost feature that holds it, a boundary surface for choice
    face_sign: Ints  # -1 where an OrientableSurface reverses it
    face_normal: Floats  # unit normal of the ring as written; zero if it has none
    face_source: Ints  # the face itself, or the first placement of the same template polygon
    face_borrowed: Bools  # a link brought it from another batch, which has a face with the same key
    face_key: Ints

    # One row for each time that a feature's geometry holds or links to a face.
    use_face: Ints
    use_feature: Ints
    use_lod: Ints  # index into `lods`
    use_solid: Ints  # a number for the solid, unique in the batch, or -1

    curve_points: Floats
    curve_offsets: Ints  # curve -> curve_points; a gml:Point is a curve of one point
    curve_feature: Ints
    curve_lod: Ints

    lods: list[str]  # such as "2" or "1.3"; "" for geometry without a LoD
