"""Area, slope and volume, as rows of facts."""

import math

from citygauge.i18n import fixed, later, number, tr
from citygauge.model.volumes import Soundness
from citygauge_app import wording
from citygauge_viewer.city.city import City
from citygauge_viewer.city.gauging.faces import FaceSize, is_polygon, size_of
from citygauge_viewer.city.gauging.volumes import Volume, volumes_of, volumes_of_parts, volumes_round

Facts = list[tuple[str, str]]

_COMPASS = (
    *(later("north"), later("north-east"), later("east"), later("south-east")),
    *(later("south"), later("south-west"), later("west"), later("north-west")),
)
_WHY_NO_VOLUME = {
    Soundness.NOT_CHECKED: later("none, as it was not fully checked"),
    Soundness.EXCUSED: later("none, as it breaks a rule that the profile lets pass"),
    Soundness.ERRORS: later("none, as the geometry has errors"),
}
_MOST_VOLUMES = 12


def face_sizes(city: City, face: int) -> Facts:
    if face < 0 or not is_polygon(city, face):
        return []
    if (size := size_of(city, face)) is None:
        return [(tr("Area"), tr("none, as its rings are broken or could not be read"))]
    return [
        (tr("Area"), _amount(size.area, "m²")),
        (tr("Slope"), f"{fixed(size.slope, 1)}°"),
        (tr("Facing"), _facing(size)),
    ]


def volumes_at_face(city: City, face: int, *, sound_only: bool = False) -> Facts:
    volumes = volumes_round(city, face) if face >= 0 else []
    return _volume_facts(tr("Volume"), [each for each in volumes if not (sound_only and each.soundness)])


def node_volumes(city: City, feature: int) -> Facts:
    own, of_parts = volumes_of(city, feature), volumes_of_parts(city, feature)
    return _volume_facts(tr("Volume"), own) + _volume_facts(tr("Its parts"), of_parts)


def _volume_facts(name: str, volumes: list[Volume]) -> Facts:
    return [(f"{name} {wording.lod_name(each.lod)}".strip(), _volume(each)) for each in volumes[:_MOST_VOLUMES]]


def _volume(volume: Volume) -> str:
    if volume.cubic_metres is None:
        return tr(_WHY_NO_VOLUME[volume.soundness])
    amount = _amount(volume.cubic_metres, "m³")
    return tr("{amount} in {n} solids", amount=amount, n=number(volume.solids)) if volume.solids > 1 else amount


def _amount(value: float, unit: str) -> str:
    """Two decimals, and three digits of what is small."""
    decimals = min(max(2 - math.floor(math.log10(value)), 2), 9) if value > 0 else 2
    return f"{fixed(value, decimals, grouped=True)} {unit}"


def _facing(size: FaceSize) -> str:
    tilt, degrees = round(size.tilt, 1), round(size.bearing) % 360
    if tilt in (0, 180):
        return tr("up") if tilt == 0 else tr("down")
    way = f"{tr(_COMPASS[round(size.bearing / 45) % 8])} ({degrees}°)"
    return way if tilt == 90 else tr("{way} and up", way=way) if tilt < 90 else tr("{way} and down", way=way)
