"""What a repair needs to know of a model's first check. It holds none of the model's text."""

from collections.abc import Iterator
from dataclasses import replace

from citygauge.mend.wishes import Wishes
from citygauge.model.codes import Code
from citygauge.model.settings import Settings, Severity
from citygauge.read.files.store import Store
from citygauge.rules import severity_of
from citygauge.run.file_run import FileRun
from citygauge.run.repair.survey import Places, Survey
from citygauge.write.workspace import Editor, Spread


class CheckedModel:
    def __init__(self, run: FileRun, survey: Survey) -> None:
        self.path, self.survey, self.places, self.suspect_ids = run.model.path, survey, Places(run), run.suspect_ids
        self._pieces = [
            replace(piece, extract=replace(piece.extract, source=b""), appendices=()) for piece in run.gml_pieces
        ]
        self._notes = [result.notes for result in run.results]

    @property
    def is_gml(self) -> bool:
        return bool(self._pieces)

    def wanted(self, wishes: Wishes) -> list[int]:
        """An offset of the store in each feature that is to be mended."""
        places = self.places
        features = {
            feature
            for feature, findings in self.survey.by_feature.items()
            if any(wishes.covers(each) and each.code != Code.DUPLICATE_ID for each in findings)
        }
        elsewhere: dict[int, int] = {}  # an offset in each member without geometry
        if wishes.asks_for(Code.DUPLICATE_ID) and severity_of(Code.DUPLICATE_ID, wishes.settings) is Severity.ERROR:
            for place in self._doubled_places():
                if (feature := places.feature_at(place)) is None:
                    elsewhere.setdefault(places.member_at(place), place)
                else:
                    features.add(feature)
        return sorted(
            offset for offset in [*places.offsets[list(features)].tolist(), *elsewhere.values()] if offset >= 0
        )

    def editor(self, store: Store, settings: Settings, spread: Spread) -> Editor:
        """`store` is the normalised text that was checked."""
        if self.is_gml:
            from citygauge.write.gml.editor import GmlEditor

            pieces = [replace(each, extract=store.extract(each.extract.start, each.end)) for each in self._pieces]
            return GmlEditor(store, pieces, self._notes, spread)
        from citygauge.write.cityjson.editor import JsonEditor

        return JsonEditor(store, settings)

    def _doubled_places(self) -> Iterator[int]:
        """Of each use of an id but its first; of that too if a later one is a top-level feature's, which stays."""
        first: dict[str, int] = {}
        for each in self.suspect_ids:
            if each.id not in first:
                first[each.id] = each.place
                continue
            yield each.place
            if each.home is None:
                yield first[each.id]
