import struct
import zlib

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

from citygauge_viewer.textures.atlas import ImageName, build_atlas
from citygauge_viewer.textures.image_files import Lack
from citygauge_viewer.textures.packing import pack
from viewer import quartered


def atlas_of(folder, *uris, **options):
    return build_atlas([ImageName(str(folder / "m.gml"), uri) for uri in uris], lambda _: None, **options)


def corners(atlas, row=0):
    x, y, width, height = atlas.tiles[row]
    return [atlas.texels[y + height * down // 4, x + width * right // 4] for down in (1, 3) for right in (1, 3)]


@given(st.lists(st.tuples(st.integers(1, 3000), st.integers(1, 3000)), max_size=60), st.sampled_from([64, 512, 2048]))
def test_all_images_get_cells_of_their_own_on_their_grids_within_the_room(sizes, side):
    sizes = np.array(sizes, int).reshape(-1, 2)
    packing = pack(sizes, (2 * side, side))
    covered = np.zeros(packing.extent[::-1], int)
    for (x, y), (width, height), level in zip(packing.corners, packing.cells, packing.levels, strict=True):
        covered[y : y + height, x : x + width] += 1
        assert not any(each % 2**level for each in (x, y, width, height, *packing.extent))
    assert packing.extent[0] <= 2 * side and packing.extent[1] <= side
    assert covered.max() <= 1 and covered.sum() == packing.cells.prod(1).sum()
    assert ((packing.sizes >= 1) & (packing.sizes <= sizes)).all()


def test_only_as_much_is_scaled_down_as_must_be_and_the_largest_first():
    assert pack(np.array([[300, 200], [17, 90]]), (512, 512)).sizes.tolist() == [[300, 200], [17, 90]]
    packing = pack(np.array([[4000, 2000]] * 30 + [[40, 30]]), (2048, 2048))
    assert packing.sizes[-1].tolist() == [40, 30]
    assert packing.sizes[0, 0] / packing.sizes[0, 1] == pytest.approx(2, abs=0.02)
    assert packing.sizes.prod(1).sum() > 0.65 * 2048**2


@pytest.mark.parametrize("suffix", ["jpg", "png", "tif", "bmp", "gif", "webp", "sgi", "tga"])
@pytest.mark.parametrize("side", [32, 256])
def test_each_format_is_decoded_upright_by_its_content_and_scaled_as_needed(tmp_path, suffix, side):
    quartered.write_image(tmp_path / f"a.{suffix}", side=128).rename(tmp_path / "a.img")
    atlas = atlas_of(tmp_path, "a.img", room=(side, side))
    assert atlas.tiles.tolist() == [[0, 0, min(side, 128), min(side, 128)]]
    assert [quartered.name_of(texel[:3]) for texel in corners(atlas)] == quartered.UPRIGHT


def test_deep_grey_and_a_palette_with_a_clear_entry(tmp_path):
    Image.fromarray(np.full((8, 8), 0x8000, np.uint16)).save(tmp_path / "deep.png")
    Image.new("P", (8, 8), (9, 9, 9)).save(tmp_path / "clear.png", transparency=0)
    atlas = atlas_of(tmp_path, "deep.png", "clear.png")
    assert [corners(atlas, row)[0].tolist() for row in (0, 1)] == [[128, 128, 128, 255], [0, 0, 0, 0]]
    assert atlas.is_cut_out.tolist() == [False, True]


@pytest.mark.filterwarnings("ignore::PIL.Image.DecompressionBombWarning")
def test_each_image_that_is_lacking_has_its_cause_and_the_rest_are_there(tmp_path):
    whole = quartered.write_image(tmp_path / "good.png").read_bytes()
    for name, side in (("large.png", 10_001), ("huge.png", 2_000_000)):
        header = b"IHDR" + struct.pack(">II", side, side) + whole[24:29]
        (tmp_path / name).write_bytes(whole[:12] + header + struct.pack(">I", zlib.crc32(header)) + whole[33:])
    (tmp_path / "cut.png").write_bytes(whole[:70])
    (tmp_path / "text.png").write_text("Not found")
    Image.new("RGB", (64, 64), "red").save(tmp_path / "torn.tif", compression="tiff_lzw")
    torn = (tmp_path / "torn.tif").read_bytes()
    (tmp_path / "torn.tif").write_bytes(torn[:8] + b"\xff" * 40 + torn[48:])
    causes = {"gone.png": Lack.MISSING, "large.png": Lack.OVERSIZED, "huge.png": Lack.OVERSIZED}
    causes |= dict.fromkeys(("cut.png", "text.png", "torn.tif"), Lack.BROKEN)
    atlas = atlas_of(tmp_path, *causes, "gone.png", "good.png")
    assert {name.uri: lack for name, lack in atlas.lacking.items()} == causes
    assert not atlas.tiles[:-1].any()
    assert [quartered.name_of(texel[:3]) for texel in corners(atlas, -1)] == quartered.UPRIGHT
