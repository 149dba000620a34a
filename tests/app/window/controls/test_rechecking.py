"""Checking again, after an edit or with other settings."""

import zipfile

import numpy as np
import pytest
from PySide6.QtCore import QPoint

from citygauge_app.window.dialogs.settings import SettingsDialog
from examples import EXAMPLES
from viewer import towns

SCHEMA = """<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="http://www.opengis.net/{}">
<element name="CityModel"><complexType/></element></schema>"""


def settings(user):
    user.click_tool(user.window.commands.settings)
    return user.dialog(SettingsDialog)


def confirm(user, dialog):
    user.click(dialog.confirm)
    user.settle()


def test_a_changed_file_is_offered_for_reload_and_view_and_selection_stay(street):
    street.click_row("flipped")
    street.drag(QPoint(300, 300), QPoint(330, 310))
    view, line = street.view, street.finding.line
    edited = [towns.house("new", towns.block(-40)[:-1]), towns.house("newer", towns.block(-80)[:-1])]
    towns.write(street.folder / "draft", [*edited, towns.house("floorless", towns.block(30)), towns.street()[2]])
    (street.folder / "draft").replace(street.folder / "street.gml")
    street.wait(lambda: street.notice)
    assert street.notice == "Changed on disk: street.gml"
    street.click(street.window.stage.notice.about_files.offer)
    street.settle()
    assert street.notice == "Checked again. Findings gone: 1. New: 2. In all: 3."
    assert street.view == view
    assert (street.finding.code, street.current_row()[:7]) == (307, "flipped")
    assert street.finding.line > line
    assert towns.like(street.colour_at((62, 0, 2)), "#0072b2")


def test_a_looser_tolerance_clears_a_finding_without_moving_the_camera(user):
    user.open([EXAMPLES[203].feature])
    user.click_row("f1")
    view, dialog = user.view, settings(user)
    user.type(dialog.planarity, "999,5")
    confirm(user, dialog)
    assert 203 not in user.session.city.problems.code
    assert user.view == view
    assert user.session.city.ids[user.session.selection.feature] == "f1"
    assert user.window.preferences.settings().planarity_tol == 0.9995


def test_another_profile(user):
    user.open([EXAMPLES[406].feature])
    assert 406 in user.session.city.problems.code
    dialog = settings(user)
    user.pick(dialog.profile, "iso19107")
    confirm(user, dialog)
    assert 406 not in user.session.city.problems.code


def test_system_and_axis_order_can_be_overridden_and_the_model_stays_in_view(street):
    dialog = settings(street)
    street.type(dialog.crs, "EPSG:25833")
    street.pick(dialog.axes, "Northing or latitude first")
    confirm(street, dialog)
    city = street.session.city
    assert city.reports[0].crs == "EPSG:25833"
    assert np.ptp(city.shapes.points.xyz, axis=0) == pytest.approx((10, 70, 10))
    pixels = street.view.project(city.shapes.points.xyz, street.viewport.scene.size)
    assert ((pixels > 0) & (pixels < street.viewport.scene.size)).all()
    assert street.window.preferences.settings().crs is None


def test_a_schemas_folder(street):
    (street.folder / "schemas").mkdir()
    for number, namespace in enumerate(("citygml/2.0", "citygml/building/2.0", "gml")):
        (street.folder / "schemas" / f"{number}.xsd").write_text(SCHEMA.format(namespace))
    dialog = settings(street)
    dialog.schemas.setText(str(street.folder / "schemas"))
    confirm(street, dialog)
    assert any(row.startswith("811") for row in street.rows())


def test_a_wrong_setting_is_explained_and_not_applied(street):
    dialog = settings(street)
    street.type(dialog.crs, "EPSG:1")
    street.click(dialog.confirm)
    assert dialog.isVisible()
    assert "“EPSG:1” is unknown" in dialog.complaint.text()
    assert street.session.settings.crs is None
    dialog.reject()


def test_the_offer_to_reload_outlasts_a_saved_report_and_a_cancelled_reload(street, held_back):
    towns.write(street.folder / "street.gml", towns.street()[:1])
    street.wait(lambda: street.notice)
    street.report("out.html", pictures=0)
    assert street.notice == "Changed on disk: street.gml\nSaved out.html."
    street.click(street.window.stage.notice.about_files.offer)
    assert street.notice == ""
    street.click(street.window.status.cancel)
    street.wait(lambda: street.notice == "Changed on disk: street.gml")
    held_back.set()
    street.click(street.window.stage.notice.about_files.offer)
    street.settle()
    assert street.notice == "Checked again. Findings gone: 2. New: 0. In all: 0."


def test_a_file_that_goes_gets_a_notice_until_it_is_back(street):
    (street.folder / "street.gml").rename(street.folder / "away")
    street.wait(lambda: street.notice)
    assert street.notice == "Deleted or moved since the check: street.gml"
    assert not street.window.stage.notice.about_files.offer.isVisible()
    (street.folder / "away").rename(street.folder / "street.gml")
    street.wait(lambda: not street.notice)


def test_an_archive_that_goes_from_an_open_folder_gets_a_notice_and_the_rest_can_be_reloaded(user):
    (tiles := user.folder / "tiles").mkdir()
    with zipfile.ZipFile(tiles / "b.zip", "w") as archive:
        archive.write(towns.write(tiles / "a.gml", towns.street()), "b.gml")
    user.drop(tiles)
    (tiles / "b.zip").unlink()
    user.wait(lambda: user.notice)
    assert user.notice == "Deleted or moved since the check: b.zip"
    assert user.window.stage.notice.about_files.offer.isVisible()
