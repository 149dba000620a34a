import importlib.util
import shutil
from pathlib import Path

import pytest
import shapely

PACKAGING = Path(__file__).parents[1] / "packaging"


@pytest.fixture
def notices(tmp_path):
    """The script in a folder of its own, whose licences a test may spoil."""
    shutil.copytree(PACKAGING / "licences", tmp_path / "licences")
    spec = importlib.util.spec_from_file_location("notices", shutil.copy(PACKAGING / "notices.py", tmp_path))
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    return module


def test_notices_carry_the_gnu_licences_in_full(notices, tmp_path):
    notices.write_notices([shapely.__file__], tmp_path / "notices.txt")
    text = (tmp_path / "notices.txt").read_text("utf-8")
    for name in ("LGPL-3.txt", "GPL-3.txt"):
        assert (PACKAGING / "licences" / name).read_text("utf-8") in text
    assert "GNU LESSER GENERAL PUBLIC LICENSE Version 2.1" in " ".join(text.split())


def test_line_ends_of_windows_do_not_count_as_a_change(notices, tmp_path):
    expected = notices.gnu_licences()
    (tmp_path / "licences" / "LGPL-3.txt").write_text(expected["LGPL-3"], "utf-8", newline="\r\n")
    assert notices.gnu_licences() == expected


@pytest.mark.parametrize("name", ["LGPL-3.txt", "GPL-3.txt"])
@pytest.mark.parametrize("spoil", [Path.unlink, lambda path: path.write_bytes(path.read_bytes()[:-100])])
def test_build_fails_without_a_whole_licence(notices, tmp_path, name, spoil):
    spoil(tmp_path / "licences" / name)
    with pytest.raises(SystemExit, match=f"{name} is missing or changed"):
        notices.write_notices([], tmp_path / "notices.txt")
    assert not (tmp_path / "notices.txt").exists()
