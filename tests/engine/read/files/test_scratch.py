"""Temporary files on systems where they need a name."""

import os
import tempfile

from citygauge.read.files import scratch


def test_what_a_killed_run_left_is_removed_and_what_is_in_use_is_kept(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(scratch, "_path_of_handle", lambda handle: None)
    in_use = scratch.ScratchFile()
    for name in ("citygauge-left.unpacked", "citygauge-notes.txt"):
        (tmp_path / name).touch()
    for path in tmp_path.iterdir():
        os.utime(path, (0, 0))
    scratch.ScratchFile().close()
    assert set(os.listdir(tmp_path)) == {"citygauge-notes.txt", os.path.basename(in_use.path)}
    in_use.close()
    assert os.listdir(tmp_path) == ["citygauge-notes.txt"]
