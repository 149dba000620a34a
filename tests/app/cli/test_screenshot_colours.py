import numpy as np
import pytest
from PIL import Image

from citygauge_app.cli import main
from citygauge_viewer.scene import palette
from viewer import quartered, towns


@pytest.fixture(autouse=True)
def model(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    faces = towns.block()
    quartered.write_image(tmp_path / "a.png", ["green"] * 4)
    summer = quartered.theme(
        "summer", quartered.texture(faces, "a.png"), *(quartered.material(f"a_{n}", "0 1 0") for n in (0, 4))
    )
    winter = quartered.theme("winter", quartered.texture(faces, "gone.png"), quartered.material("a_1", "1 0 0"))
    quartered.write_gml(tmp_path / "m.gml", quartered.house(faces, summer, winter))
    towns.write(tmp_path / "bare.gml", towns.street())


def shoot(arguments):
    return main(["screenshot", "-o", "out.png", "--size", "480x360", *arguments.split()])


@pytest.mark.parametrize(
    ("arguments", "colours", "remark"),
    [
        ("m.gml", [], ""),
        ("m.gml --colour orientation", [palette.FRONT], ""),
        ("m.gml --colour appearance", ["#00ff00"], ""),
        ("m.gml --theme winter", ["#ff0000"], "Grey stands in for 1 image (1 missing): “gone.png”."),
        ("bare.gml --colour appearance --feature sound", [], "This file has no textures or materials."),
    ],
)
def test_the_colouring_and_the_theme_are_chosen(qapp, capfd, arguments, colours, remark):
    assert shoot(arguments) == 0
    pixels = np.asarray(Image.open("out.png").convert("RGB"), float)
    assert [each for each in (palette.FRONT, "#00ff00", "#ff0000") if towns.like(pixels, each).mean() > 0.02] == colours
    assert capfd.readouterr().err == (f"citygauge: {remark}\n" if remark else "")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("m.gml --theme spring", "There is no theme “spring”. There are: “summer”, “winter”."),
        ("m.gml --theme winter --colour surface", "--theme goes only with --colour appearance."),
    ],
)
def test_a_theme_that_cannot_be_shown_is_refused(qapp, capsys, tmp_path, arguments, message):
    assert shoot(arguments) == 2
    assert capsys.readouterr().err == f"citygauge: {message}\n"
    assert not (tmp_path / "out.png").exists()
