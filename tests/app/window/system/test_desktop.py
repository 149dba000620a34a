import os
import sys
from types import SimpleNamespace

import pytest

from citygauge_app.window.system import desktop


@pytest.mark.parametrize(("frozen", "inherited"), [(True, "/own"), (False, "/bundle:/own")])
def test_a_viewer_does_not_inherit_the_bundles_libraries(monkeypatch, tmp_path, frozen, inherited):
    seen = []
    services = SimpleNamespace(openUrl=lambda url: seen.append((url.fileName(), os.environ["LD_LIBRARY_PATH"])))
    monkeypatch.setattr(desktop, "QDesktopServices", services)
    monkeypatch.setattr(sys, "frozen", frozen, raising=False)
    monkeypatch.setenv("LD_LIBRARY_PATH", "/bundle:/own")
    monkeypatch.setenv("LD_LIBRARY_PATH_ORIG", "/own")
    desktop.open_outside(str(tmp_path / "report.pdf"))
    assert seen == [("report.pdf", inherited)]
    assert os.environ["LD_LIBRARY_PATH"] == "/bundle:/own"
