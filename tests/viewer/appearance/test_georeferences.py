import zipfile

import numpy as np
import pytest
from PIL import Image

from citygauge_viewer.appearance.dressing import Complaint, Wrap
from shapes import UTM
from viewer.appearance.dressed import (
    Seen,
    appearance,
    document,
    georeferenced,
    opened,
    polygon,
    seen,
    square,
    thing,
    words,
    write,
)

EAST, NORTH, _ = UTM
# The image has 40 by 20 pixels of a metre. Its lower left corner is 10 m west and 5 m south of the square's.
CENTRE = (EAST - 9.5, NORTH + 14.5)
WORLD = (1, 0, 0, -1, *CENTRE)
WANTED = [(0.25, 0.25), (0.5, 0.25), (0.5, 0.75), (0.25, 0.75), (0.25, 0.25)]
TEN_WEST = (1, 0, 0, -1, CENTRE[0] - 10, CENTRE[1])
GEOTIFF = {33550: (1.0, 1.0, 0.0), 33922: (0.0, 0.0, 0.0, EAST - 10, NORTH + 15, 0.0)}


def text(image="ortho.png", version=2, **given):
    look = appearance(georeferenced(image, "a", **given), version=version)
    return document(thing(square("a")), after=[look], version=version)


def save(folder, name="ortho.png", **options):
    Image.new("RGB", (40, 20)).save(folder / name, **options)


def world_file(folder, name, values):
    (folder / name).write_bytes("\r\n".join(map(str, values)).encode())


@pytest.mark.parametrize("version", [1, 2, 3])
def test_the_reference_point_is_the_centre_of_the_upper_left_pixel_and_beats_a_world_file(tmp_path, version):
    save(tmp_path)
    world_file(tmp_path, "ortho.pgw", TEN_WEST)
    result = seen(tmp_path, text(version=version, point=CENTRE, orientation="1 0 0 -1"))
    assert result.has("a", WANTED)
    assert result.link("a").wrap is Wrap.NONE


def test_a_sheared_image_lies_the_same_by_its_orientation_and_by_a_world_file(tmp_path):
    save(tmp_path)
    world_file(tmp_path, "ortho.pgw", (1, 0, 0.5, -1, EAST, NORTH + 10))  # each row starts half a metre further east
    pixels = np.array([(-5, 10), (5, 10), (10, 0), (0, 0), (-5, 10)]) + 0.5
    wanted = pixels / (40, -20) + (0, 1)
    assert seen(tmp_path, text()).has("a", wanted)
    assert seen(tmp_path, text(point=(EAST, NORTH + 10), orientation="1 0.5 0 -1")).has("a", wanted)


def test_an_orientation_that_would_mirror_the_image_leads_from_its_lower_left_corner(tmp_path):
    save(tmp_path)
    assert seen(tmp_path, text(point=(EAST - 10, NORTH - 5), orientation="0.025 0 0 0.05")).has("a", WANTED)


@pytest.mark.parametrize("name", ["ortho.pgw", "ortho.pngw", "ortho.wld", "ORTHO.PGW"])
def test_world_files(tmp_path, name):
    save(tmp_path)
    world_file(tmp_path, name, WORLD)
    assert seen(tmp_path, text()).has("a", WANTED)


def test_a_world_file_in_an_archive(tmp_path):
    save(tmp_path)
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        archive.writestr("town/model.gml", text("images/ortho.png"))
        archive.writestr("town/images/ortho.png", (tmp_path / "ortho.png").read_bytes())
        archive.writestr("town/images/ortho.pgw", words(WORLD))
    assert Seen(opened(tmp_path / "all.zip")).has("a", WANTED)


@pytest.mark.parametrize(
    "tags",
    [
        GEOTIFF,
        GEOTIFF | {33922: (0.0, 0.0, 0.0, *CENTRE, 0.0), 34735: (1, 1, 0, 1, 1025, 0, 1, 2)},
        {34264: (1.0, 0.0, 0.0, EAST - 10, 0.0, -1.0, 0.0, NORTH + 15, *[0.0] * 7, 1.0)},
    ],
    ids=["corner", "centre", "matrix"],
)
def test_a_geotiff_needs_no_world_file(tmp_path, tags):
    save(tmp_path, "ortho.tif", tiffinfo=tags)
    assert seen(tmp_path, text("ortho.tif")).has("a", WANTED)


def test_prefer_world_file_says_which_comes_first(tmp_path):
    save(tmp_path, "ortho.tif", tiffinfo=GEOTIFF)
    world_file(tmp_path, "ortho.tfw", TEN_WEST)
    assert seen(tmp_path, text("ortho.tif")).has("a", np.add(WANTED, (0.25, 0)))
    assert seen(tmp_path, text("ortho.tif", preferWorldFile="false")).has("a", WANTED)
    save(tmp_path, "ortho.tif")
    assert seen(tmp_path, text("ortho.tif", preferWorldFile="false")).has("a", np.add(WANTED, (0.25, 0)))


@pytest.mark.parametrize("values", [None, WORLD[:4], ["x"] * 6, [0] * 6, ["nan"] * 6])
def test_an_image_without_a_place_is_counted(tmp_path, values):
    save(tmp_path)
    if values:
        world_file(tmp_path, "ortho.pgw", values)
    result = seen(tmp_path, text())
    assert (result.image("a"), result.complaints) == (None, {Complaint.PLACEMENT: 1})


def test_a_missing_image_is_left_to_be_counted_as_that(tmp_path):
    result = seen(tmp_path, text(point=CENTRE, orientation="1 0 0 -1"))
    assert (result.image("a"), result.complaints) == ("ortho.png", {})


@pytest.mark.parametrize("orientation", [None, "0.0001 0 0 -0.0001", "0 -0.0001 0.0001 0"])
def test_latitude_first(tmp_path, orientation):
    save(tmp_path)
    centre = (35.7 + 14.5e-4, 139.7 - 9.5e-4)
    world_file(tmp_path, "ortho.pgw", (1e-4, 0, 0, -1e-4, *centre[::-1]))
    ring = [(35.7 + north, 139.7 + east, 5) for east, north in ((0, 0), (1e-3, 0), (1e-3, 1e-3), (0, 1e-3))]
    given = {"point": centre, "orientation": orientation} if orientation else {}
    look = appearance(georeferenced("ortho.png", "a", **given))
    srs = "http://www.opengis.net/def/crs/EPSG/0/6697"
    assert Seen(opened(write(tmp_path, document(thing(polygon([ring], "a"), inside=look), srs=srs)))).has("a", WANTED)
