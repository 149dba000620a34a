"""The work on one piece of a file, as a worker process does it."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from citygauge.arrays import Ints, ints
from citygauge.checks.every_check import check_batch
from citygauge.collector import collector_paused
from citygauge.model.batch import Batch
from citygauge.model.codes import Code
from citygauge.model.events import CheckedBatch
from citygauge.model.findings import Finding, NotChecked
from citygauge.model.settings import Settings
from citygauge.read.files.inputs import cannot_open
from citygauge.read.limits import ReadError
from citygauge.read.reading import FileFault, Notes, Piece
from citygauge.run.drawing import Drawing
from citygauge.run.verdict import Verdict
from citygauge.run.volumes import held_volumes


@dataclass(slots=True)
class PieceResult:
    notes: Notes
    deferred: bool = False  # it links to other pieces, and is to be read again with them
    findings: Sequence[Finding] = ()
    not_checked: Sequence[NotChecked] = ()
    ids: list[str] = field(default_factory=list)  # of the top-level features
    states: Ints = field(default_factory=ints)
    finding_features: Ints = field(default_factory=ints)  # for each finding, an index into `ids`
    places: Ints = field(default_factory=ints)  # if they are drawn or asked for: see `_places`
    geometries: int = 0
    polygons: int = 0
    solids: int = 0
    drawn: CheckedBatch | None = None


@collector_paused()
def check_piece(
    piece: Piece, settings: Settings, draw: bool, dead_links: set[str] | None, locate: bool = False
) -> PieceResult:
    """Stops after reading if a link's target is missing, unless `dead_links` is None or has it."""
    try:
        batch, notes = piece.read(settings, draw)
    except ReadError as error:
        return PieceResult(Notes([FileFault(Code.UNREADABLE_FILE, error.line, error.message)]))
    except OSError as error:
        return PieceResult(Notes([FileFault(Code.UNREADABLE_FILE, None, cannot_open(error))]))
    if dead_links is not None and notes.missing - dead_links:
        return PieceResult(notes, deferred=True)
    return PieceResult(notes) if batch is None else check_read(batch, notes, settings, draw, locate)


def check_read(batch: Batch, notes: Notes, settings: Settings, draw: bool, locate: bool = False) -> PieceResult:
    places = _places(batch) if locate or draw else None
    with np.errstate(all="ignore"):
        faces, outcomes = check_batch(batch, settings)
        verdict, features, drawn = Verdict(batch, outcomes, settings), batch.features, None
        if draw and places is not None and len(features):
            drawing = Drawing(batch)
            mesh = drawing.mesh(faces)
            drawn = CheckedBatch(
                features,
                verdict.states,
                verdict.findings,
                verdict.anchors(drawing, faces),
                verdict.not_checked,
                mesh,
                batch.addresses.packed(),
                places,
                held_volumes(batch, faces, outcomes, settings, mesh.use_face),
            )
    tops = np.flatnonzero(features.parent < 0)
    return PieceResult(
        notes,
        findings=verdict.findings,
        not_checked=verdict.not_checked,
        ids=[features.id[row] for row in tops.tolist()],
        states=verdict.states[tops],
        finding_features=tops.searchsorted(verdict.finding_tops),
        places=ints() if places is None else places[tops],
        geometries=len(batch.holders.feature),
        polygons=int((~batch.polygons.borrowed).sum()),
        solids=int((~batch.solids.borrowed).sum()),
        drawn=drawn,
    )


def _places(batch: Batch) -> Ints:
    """For the row of each top-level feature, an offset of the store that is in it; -1 if it has no geometry."""
    places, tops = np.full(len(batch.features), -1), batch.holder_tops()
    rows, first = np.unique(tops, return_index=True)
    if (is_own := rows >= 0).any():
        places[rows[is_own]] = batch.addresses.identities(batch.holders.address[first[is_own]])
    return places
