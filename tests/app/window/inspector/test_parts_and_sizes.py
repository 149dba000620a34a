"""The path to a part, a part's own page, and areas and volumes."""

from PySide6.QtWidgets import QLabel

import gml
from citygauge_app import wording
from citygauge_app.window.inspector.path_bar import PathBar
from citygauge_viewer.city.selection import Selection
from gml import tag
from shapes import UTM, box, moved, tent
from viewer import towns


def furnished(room_name="Room 2"):
    """The house has no floor, and the chair a reversed face. The room and the table are sound."""

    def furniture(name, faces):
        geometry = tag("bldg:lod4Geometry", gml.solid(faces, prefix=name))
        named = tag("gml:name", name) * (name == "Chair")
        return tag("bldg:interiorFurniture", tag("bldg:BuildingFurniture", named, geometry, id=name.lower()))

    room = tag(
        "bldg:Room",
        tag("gml:name", room_name),
        tag("bldg:lod4Solid", gml.solid(moved(box((1, 1, 1), (9, 9, 4)), UTM), prefix="r")),
        furniture("Chair", towns.with_flipped(moved(box((2, 2, 1), (3, 3, 2)), UTM), 2)),
        furniture("Table", moved(box((5, 5, 1), (7, 6, 1.7)), UTM)),
        id="room",
    )
    shell = tag("bldg:lod4Solid", gml.solid(towns.block()[1:]))
    return gml.building(tag("gml:name", "House"), shell, tag("bldg:interiorRoom", room), id="b1")


def path_bar(user):
    user.details()
    return user.window.inspector.details.widget().findChild(PathBar)


def fact(user, name):
    details = user.details()
    return details[details.index(name) + 1]


def test_a_fault_says_what_it_is_on_and_each_step_leads_there(user):
    user.open([furnished()])
    city = user.session.city
    user.session.select(towns.problem(city, 307))
    user.settle()
    assert [link.text() for link in path_bar(user).links] == ["House", "Room 2", "Chair"]
    assert wording.caption(city, user.session.selection)[0].endswith(f"b1 {wording.STEP} Room 2 {wording.STEP} Chair")
    assert not any(text.startswith("Also in") for text in user.details())
    user.push("Room 2", user.window.inspector)
    assert user.session.selection == Selection(feature=city.find("room"))
    assert "1 error · 2 parts · 18 polygons" in user.details()
    assert fact(user, "Volume LoD4") == "192.00 m³"
    heading, detail = wording.caption(city, user.session.selection)
    assert heading == f"b1 · House {wording.STEP} Room 2" and "307" in detail and "302" not in detail
    user.push("House", user.window.inspector)
    assert "2 errors · 3 parts · 23 polygons" in user.details()
    assert fact(user, "Volume LoD4") == "none, as the geometry has errors"


def test_a_sound_part_of_a_faulty_house_is_valid(user):
    user.open([furnished()])
    user.session.select(Selection(feature=user.session.city.find("table")))
    user.settle()
    assert [link.text() for link in path_bar(user).links] == ["House", "Room 2", "BuildingFurniture"]
    assert {"valid", "6 polygons", "1.40 m³"} <= set(user.details())
    assert "Problems of this part" not in user.details()


def test_a_long_path_wraps_and_stays_text(user):
    user.open([furnished("&lt;b&gt;R&amp;D " + "very long " * 30)])
    user.session.select(towns.problem(user.session.city, 307))
    user.settle()
    bar, details = path_bar(user), user.window.inspector.details
    assert bar.links[1].text().startswith("<b>R&&D very")
    assert all(bar.rect().contains(each.geometry()) for each in (*bar.links, *bar.findChildren(QLabel)))
    assert [link.y() for link in bar.links] == sorted({link.y() for link in bar.links})
    assert details.widget().width() <= details.viewport().width()


def test_a_click_on_a_roof_gives_its_area_and_slope_and_the_volume(user):
    user.open([towns.house("tent", moved(tent((5, 5, 13.75)), UTM))])
    user.click_scene(user.on_screen((5, 2, 11.5)))
    names = "Area", "Slope", "Facing", "Volume LoD2"
    assert [fact(user, name) for name in names] == ["31.25 m²", "36.9°", "south (180°) and up", "1,125.00 m³"]


def test_a_reversed_wall_faces_inward_and_its_solid_has_no_volume(german, street):
    street.click_scene(street.on_screen((62, 0, 2)))
    assert street.finding.code == 307
    assert [fact(street, name) for name in ("Flächeninhalt", "Zeigt nach")] == ["100,00 m²", "Norden (0°)"]
    assert not any("m³" in text and "Volumen " not in text.replace("\xa0", " ") for text in street.details())
