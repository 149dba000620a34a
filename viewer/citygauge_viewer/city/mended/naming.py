"""What an edit by hand calls a face of the city."""

import numpy as np

from citygauge.model.hand_edits import FaceName
from citygauge_viewer.city.city import City


def home_of(city: City, face: int) -> int:
    """The top-level feature in which the face is edited: for a placed or borrowed one, that of its source."""
    return int(city.faces.top[city.faces.source[face]])


def face_name(city: City, face: int) -> FaceName:
    """Within `home_of`. A curve has an empty name."""
    source, top = int(city.faces.source[face]), home_of(city, face)
    if not (name := city.face_id(source)):
        return FaceName("")
    stretch = city.stretch_of(top)
    namesakes = np.flatnonzero([each == name for each in stretch.face_ids]) + stretch.first_face
    own = namesakes[(city.faces.top[namesakes] == top) | np.isin(namesakes, city.faces_of(top))]
    return FaceName(name, int(np.unique(city.faces.key[own]).searchsorted(city.faces.key[source])))
