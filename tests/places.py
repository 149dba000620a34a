"""Houses at known places on earth, written in any reference system."""

import pyproj

import gml
from shapes import box, moved

JENA, TOKYO, NEW_YORK = (11.59, 50.93), (139.75, 35.68), (-73.98, 40.75)

# The place, the srsName, whether the file keeps the system's own axis order, and the system of a map of it.
SYSTEMS = [
    (JENA, "EPSG:25832", False, "EPSG:25832"),
    (JENA, "EPSG:5555", False, "EPSG:25832"),
    (JENA, "EPSG:25832+7837", False, "EPSG:25832"),
    (JENA, "EPSG:31468", True, "EPSG:31468"),
    (JENA, "EPSG:31468", False, "EPSG:31468"),
    (JENA, "EPSG:3857", False, "EPSG:3857"),
    (JENA, "EPSG:4326", True, "EPSG:4326"),
    (JENA, "EPSG:4326", False, "EPSG:4326"),
    (JENA, "EPSG:4937", True, "EPSG:4258"),
    (JENA, "EPSG:4978", True, "EPSG:4326"),
    (TOKYO, "EPSG:6697", True, "EPSG:6668"),
    (TOKYO, "EPSG:6677", True, "EPSG:6677"),
    (NEW_YORK, "EPSG:2263", False, "EPSG:2263"),
    (NEW_YORK, "ESRI:102718", False, "ESRI:102718"),
    ((14.42, 50.08), "EPSG:5513", True, "EPSG:5513"),  # southing, westing
    ((28.9, -26.2), "EPSG:2053", True, "EPSG:2053"),  # westing, southing
    ((2.35, 48.85), "EPSG:4807", True, "EPSG:4807"),  # grads from Paris
]


def written_in(srs, place, faces, own_order=False):
    """Faces in metres east and north of a place, as a file in this system has them."""
    local = pyproj.CRS(proj="aeqd", lon_0=place[0], lat_0=place[1], datum="WGS84")
    crs = pyproj.CRS(srs.split("+")[0])
    crs = crs.sub_crs_list[0] if crs.is_compound else crs
    way = pyproj.Transformer.from_crs(local.to_3d(), crs.to_3d(), always_xy=not own_order)
    height_unit = crs.axis_info[0].unit_conversion_factor if crs.is_projected else 1

    def written(x, y, z):
        first, second, third = way.transform(x, y, z)
        return first, second, third if crs.is_geocentric else z / height_unit

    return [[[written(*point) for point in ring] for ring in face] for face in faces]


def house_in(srs, place, own_order=False, name="house", east=0, faces=None, claimed=None):
    """A cube of 10 m without a roof, unless there are `faces`. Its south-west corner is `east` of the place."""
    floor, _, *walls = box()
    faces = written_in(srs, place, moved(faces or [floor, *walls], (east, 0, 0)), own_order)
    solid = gml.solid(faces, prefix=f"{name}_")
    spelled = claimed or (f"urn:ogc:def:crs:{srs.replace(':', '::')}" if own_order else srs)
    solid = solid.replace("<gml:Solid", f'<gml:Solid srsName="{spelled}" srsDimension="3"')
    return gml.building(gml.tag("bldg:lod2Solid", solid), id=name)


def metres_from(place, longitude, latitude):
    """East and north."""
    return pyproj.Proj(proj="aeqd", lon_0=place[0], lat_0=place[1], datum="WGS84")(longitude, latitude)
