"""Polygons that several features link to or place, when the features are of different versions."""

from collections import Counter
from collections.abc import Mapping

import numpy as np

from citygauge_viewer.city.city import City
from citygauge_viewer.city.tables.columns import Table, column
from citygauge_viewer.city.tables.records import Stretch

_SAME_PLACE = 1e-6  # metres


class _Links(Table):
    """A row for each time that a feature uses a face that another top-level feature holds."""

    face = column(np.int32)
    feature = column(np.int32)


class SharedFaces:
    def __init__(self, city: City) -> None:
        """`city` is the one that grows. In it, a later face has the twin and the source that it had as opened."""
        self._city, self._links = city, _Links()
        for stretch in city.stretches:
            self._note_links(stretch)
        faces = city.faces
        self._any = len(self._links) > 0 or bool((faces.source != np.arange(len(faces))).any())

    def add(self, earlier: Mapping[int, int]) -> None:
        """Take in the last stretch. `earlier` gives the row as opened for its top-level rows."""
        city, faces, boxes = self._city, self._city.faces, self._city.shapes.faces
        stretch = city.stretches[-1]
        self._note_links(stretch)
        if not self._any:
            return
        first = stretch.first_face
        source = np.arange(first, len(faces))
        for new_top, old_top in earlier.items():
            old, new = self._by_name(old_top), self._by_name(new_top)
            for name in old.keys() & new.keys():
                before, after = old[name], new[name]
                source[faces.source[after] - first] = faces.source[before]
                if np.abs(boxes.root[before] - boxes.root[after]).max() < _SAME_PLACE:
                    faces.twin[after] = faces.twin[before]
        faces.source[first:] = source[faces.source[first:] - first]

    def settle(self, state: City) -> None:
        """Retire the faces of a state's retired features, but for those that another one still links to."""
        faces, links = state.faces, self._links
        faces.retired = state.retired[faces.top]
        if not (self._any or len(links)):
            return
        left = np.flatnonzero(faces.retired[links.face] & ~state.retired[links.feature])
        kept, users = links.face[left], links.feature[left]
        faces.feature, faces.top = faces.feature.copy(), faces.top.copy()
        faces.feature[kept], faces.top[kept], faces.retired[kept] = users, state.features.top[users], False
        is_guest = faces.borrowed & ~faces.retired
        is_guest[kept] = True
        guests, hosts = np.flatnonzero(is_guest), np.flatnonzero(~is_guest & ~faces.retired)
        drawn, twin = np.empty(len(faces), np.int32), np.arange(len(faces), dtype=np.int32)
        drawn[faces.twin[guests]] = guests
        drawn[faces.twin[hosts]] = hosts
        twin[guests] = drawn[faces.twin[guests]]
        faces.twin = twin

    def _note_links(self, stretch: Stretch) -> None:
        uses = stretch.uses
        foreign = self._city.features.top[uses.feature] != self._city.faces.top[uses.face]
        self._links.append(int(foreign.sum()), face=uses.face[foreign], feature=uses.feature[foreign])

    def _by_name(self, top: int) -> dict[str, int]:
        """A face for each polygon that a feature uses, if its name leaves no doubt."""
        city = self._city
        rows = city.faces_of(top)
        rows = rows[np.unique(city.faces.source[rows], return_index=True)[1]]
        names = [city.face_id(row) for row in rows.tolist()]
        uses = Counter(names)
        return {name: row for name, row in zip(names, rows.tolist(), strict=True) if name and uses[name] == 1}
