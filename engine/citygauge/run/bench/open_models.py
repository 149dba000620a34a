"""A checked model with its text, which is kept as it was, whatever becomes of the file."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from citygauge.i18n import tr
from citygauge.model.codes import Code
from citygauge.model.findings import Finding
from citygauge.read.files.encoding import Encoding, normalise
from citygauge.read.files.inputs import Input, cannot_open, models_in
from citygauge.read.files.store import Store
from citygauge.read.gml.ids.occurrences import doubled_ids
from citygauge.run.bench.states import Cluster, ClusterState
from citygauge.run.repair.checked_model import CheckedModel
from citygauge.write.hunks import Hunks
from citygauge.write.workspace import CannotWrite, Editor, Workspace

_IN_MEMORY = 1 << 20  # bytes of one file; a delivery has many


class BenchModel:
    def __init__(self, number: int, file: Input | None, checked: CheckedModel) -> None:
        self.number, self.file, self.checked = number, file, checked
        self.text: tuple[Store, Encoding] | None = None  # normalised, once it is open
        self.editor: Editor | None = None
        self.hunks: Hunks | None = None
        self.clusters: dict[int, Cluster] = {}  # by the offsets of their features
        self.refusals: dict[int, str] = {}  # why a feature cannot be taken out

    @property
    def is_refused(self) -> bool:
        return any(finding.code == Code.UNREADABLE_FILE for finding in self.checked.survey.general)

    def offset_of(self, key: int) -> int:
        """That of the feature in which a workspace's key is."""
        places = self.checked.places
        return key if (feature := places.feature_at(key)) is None else int(places.offsets[feature])

    def name_of(self, offset: int) -> str | None:
        feature = self.checked.places.feature_at(offset)
        return None if feature is None else self.checked.survey.ids[feature]

    def findings_of(self, offset: int) -> list[Finding]:
        """As it was opened."""
        feature = self.checked.places.feature_at(offset)
        return [] if feature is None else self.checked.survey.of(feature)

    def loose_findings_of(self, offset: int) -> list[Finding]:
        """Those of no batch."""
        return [each for each in self.findings_of(offset) if id(each) in self.checked.survey.loose]

    def as_opened(self, cluster: Cluster) -> ClusterState:
        loose = self.checked.survey.loose
        findings = {
            offset: tuple(each for each in self.findings_of(offset) if id(each) not in loose)
            for offset in cluster.offsets
        }
        return ClusterState(cluster, cluster.workspace, findings)

    def take_out(self, offsets: Iterable[int], tick: Callable[[], None]) -> None:
        """Make the clusters of those features that have none yet."""
        assert self.editor
        missing = sorted({each for each in offsets if each not in self.clusters and each not in self.refusals})
        for bundle in self.editor.workspaces(missing) if missing else ():
            tick()
            if isinstance(bundle, tuple):
                self.refusals.update(dict.fromkeys(*bundle))
                continue
            for part in bundle.parts():
                cluster = Cluster(self.number, self._offsets_in(part), part, bundle)
                self.clusters.update({offset: self.clusters.get(offset, cluster) for offset in cluster.offsets})

    def settled(self, states: Iterable[ClusterState]) -> list[Finding]:
        """The findings of doubled ids that no longer hold in these states."""
        doubled = [each for each in self.checked.survey.of_file if each.code == Code.DUPLICATE_ID and each.sources]
        losing = [state for state in states if state.lost_ids]
        if not doubled or not losing:
            return []
        having = defaultdict(list)
        for occurrence in self.checked.suspect_ids:
            having[occurrence.id].append(occurrence)
        for state in losing:
            spans = state.cluster.workspace.spans
            for name, count in state.lost_ids.items():
                own = [
                    each
                    for each in having.get(name, ())
                    if each.home is not None and any(start <= each.place < end for start, end in spans)
                ]
                for each in own[-count:]:
                    having[name].remove(each)
        left = {fault.sources[0] for fault in doubled_ids(o for own in having.values() for o in own) if fault.sources}
        return [finding for finding in doubled if left.isdisjoint(finding.sources[:-1])]  # the last is the first use

    def _offsets_in(self, workspace: Workspace) -> tuple[int, ...]:
        places = self.checked.places
        features = [feature for span in workspace.spans for feature in places.within(*span)]
        return tuple(sorted({*places.offsets[features].tolist(), *map(self.offset_of, workspace.keys)}))


def with_bytes_kept(file: Input) -> Input:
    """Raises CannotWrite if they are not those that were checked."""
    try:
        copy = Store.of(file.store.blocks(), _IN_MEMORY) if file.is_as_listed() else None
    except OSError as error:
        raise CannotWrite(cannot_open(error)) from error
    if copy and file.is_as_listed():
        return replace(file, copy=copy)
    if copy:
        copy.close()
    raise CannotWrite(tr("The file has changed on disk since it was checked. Reload it first."))


def open_texts(file: Input, models: Sequence[BenchModel], stores: list[Store], tick: Callable[[], None]) -> None:
    """Give the models of one file their texts. `stores` gets all that is to be closed in the end."""
    waiting = list(models)
    for found in models_in(file, tick):
        model = next((each for each in waiting if each.checked.path == found.path), None)
        if found.store and model:
            stores += [found.store, (text := normalise(found.store))[0]]
            store, encoding = text
            if isinstance(store.source, bytes) and store.size > _IN_MEMORY:
                spilled = Store.of(store.blocks(), _IN_MEMORY)
                store = replace(store, source=spilled.source, scratch=spilled.scratch)
                stores[-2:] = [store]
            model.text, model.hunks = (store, encoding), Hunks(store, encoding.codec)
            model.hunks.count_lines()
        elif found.store:
            found.store.close()
        if model:
            waiting.remove(model)


def namesake_offsets(old: BenchModel, new: BenchModel) -> dict[int, int]:
    """From the features of a model to those of its later version. Where an id is doubled, its uses pair in order."""

    def by_name(model: BenchModel) -> dict[tuple[str, int], int]:
        seen, found = Counter[str](), {}
        for name, offset in zip(model.checked.survey.ids, model.checked.places.offsets.tolist(), strict=True):
            found[name, seen[name]] = offset
            seen[name] += 1
        return found

    later = by_name(new)
    return {offset: later[name] for name, offset in by_name(old).items() if later.get(name, -1) >= 0}
