"""One model on its way through the workers: its pieces, then the links and ids that span them."""

import os
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from citygauge.i18n import tr
from citygauge.model.codes import Code
from citygauge.model.events import CheckedBatch
from citygauge.model.findings import FileReport
from citygauge.model.settings import Settings
from citygauge.read import limits
from citygauge.read.files.content import is_json, why_no_model
from citygauge.read.files.encoding import Encoding, normalise
from citygauge.read.files.inputs import ModelFile, cannot_open
from citygauge.read.files.store import Store
from citygauge.read.gml.id_index import IdIndex
from citygauge.read.gml.ids.occurrences import Occurrence, doubled_ids
from citygauge.read.gml.model import GmlModel
from citygauge.read.gml.piece import GmlPiece
from citygauge.read.reading import FileFault, ModelReader, Piece
from citygauge.run.file_verdict import file_report
from citygauge.run.tasks import PieceResult, check_piece
from citygauge.run.workers import Ticket, Workers

_LINK_ROUNDS = 4  # two do, since the second follows whole chains; the others are for oddly spelled links


def _may_bound_a_solid(result: PieceResult) -> bool:
    return Code.SURFACE_NOT_LIKE_POLYGON in {finding.code for finding in result.findings}


class FileRun:
    def __init__(
        self, argument: str, model: ModelFile, settings: Settings, draw: bool, workers: Workers, locate: bool = False
    ) -> None:
        """With `locate`, the results say where in the store each feature is."""
        self.model = model
        self.size = model.store.size if model.store else 0
        self._argument, self._settings, self._draw, self._workers = argument, settings, draw, workers
        self._closers: list[Callable[[], None]] = [model.store.close] if model.store else []
        self._faults = [FileFault(Code.UNREADABLE_FILE, None, model.problem)] if model.problem else []
        self.gml_pieces: list[GmlPiece] = []
        self.results: list[PieceResult] = []
        self.normalised: tuple[Store, Encoding] | None = None
        self.suspect_ids: list[Occurrence] = []  # all that may be doubled, in the order of the file
        self._locate = locate

    def submit_pieces(self, tick: Callable[[], None]) -> Iterator[tuple[Ticket, int]]:
        """Hand each piece to the workers, and yield its ticket and how far into the file it reaches."""
        reader, waiting = None, None
        try:
            reader = self._open(tick)
            for piece in reader.pieces() if reader else ():
                if waiting:
                    yield self._submit(waiting, False)
                waiting = piece
        except limits.ReadError as error:
            self._faults.append(FileFault(Code.UNREADABLE_FILE, error.line, error.message))
        except OSError as error:
            self._faults.append(FileFault(Code.UNREADABLE_FILE, None, cannot_open(error)))
        if waiting:
            yield self._submit(waiting, not self.gml_pieces)
        self._faults += reader.faults if reader else []

    def _open(self, tick: Callable[[], None]) -> ModelReader | None:
        if self.model.store is None:
            return None
        if problem := why_no_model(self.model.store.head()):
            raise limits.ReadError(problem)
        store, encoding = self.normalised = normalise(self.model.store)
        self._closers.append(store.close)
        self.size = store.size
        if encoding.doubt:
            self._faults.append(FileFault(Code.WRONG_ENCODING, 1, encoding.doubt))
        if is_json(store.head()):
            from citygauge.read.cityjson.model import JsonModel  # GML need not wait for it

            reader = JsonModel(store, self._settings, self._draw, tick)
            self._closers.append(reader.close)
            return reader
        return GmlModel(store, encoding.codec, os.path.basename(self.model.path), self._settings, tick)

    def _submit(self, piece: Piece, is_whole_file: bool) -> tuple[Ticket, int]:
        if isinstance(piece, GmlPiece):
            self.gml_pieces.append(piece)
            piece = piece if is_whole_file else replace(piece, may_wait=True)
        dead_links: set[str] | None = None if is_whole_file else set()
        return self._workers.submit(check_piece, piece, self._settings, self._draw, dead_links, self._locate), piece.end

    def take(self, result: PieceResult) -> Iterator[CheckedBatch]:
        """Results come in the order of their pieces."""
        self.results.append(result)
        is_settled = len(self.results) == 1 or not len(result.notes.crossing)  # else an earlier piece may have the id
        if is_settled and not (self.gml_pieces and _may_bound_a_solid(result)):
            yield from self._drawn(len(self.results) - 1)

    def _drawn(self, row: int) -> Iterator[CheckedBatch]:
        result = self.results[row]
        drawn, result.drawn = result.drawn, None
        if drawn:
            yield replace(drawn, path=self.model.path, number=row)

    def finish(self) -> Iterator[CheckedBatch | FileReport]:
        if self.gml_pieces:
            index = IdIndex(self.gml_pieces, [result.notes for result in self.results])
            yield from self._follow_links(index)
            self._faults += [link.fault for each in self.results for link in index.dead(each.notes.member_links)]
            found = self._workers.each((GmlPiece.occurrences, *suspect) for suspect in index.suspects())
            self.suspect_ids = [each for piece in found for each in piece]
            self._faults += doubled_ids(self.suspect_ids)
        unreadable = any(
            fault.code == Code.UNREADABLE_FILE
            for each in [self._faults, *(r.notes.faults for r in self.results)]
            for fault in each
        )
        if not any(result.geometries for result in self.results):
            if not self.model.certain and not self.model.problem:
                return
            if not unreadable:  # one empty tile among many is no reason to fail a run
                code = Code.EMPTY_GEOMETRY if self.model.found else Code.UNREADABLE_FILE
                self._faults.append(FileFault(code, None, tr("The file holds no geometry.")))
        yield file_report(self._argument, self.model.path, self.results, self._faults, self._settings)

    def _follow_links(self, index: IdIndex) -> Iterator[CheckedBatch]:
        """Read pieces again with the members that their links lead to, and those that these lead to."""
        pieces, asked = list(self.gml_pieces), [set[str]() for _ in self.results]
        for row, result in enumerate(self.results):
            result.deferred |= index.has_earlier(row, result.notes.crossing)
            if not result.deferred and not _may_bound_a_solid(result):
                yield from self._drawn(row)

        def call(row: int, is_last: bool) -> tuple[Any, ...]:
            asked[row] |= self.results[row].notes.missing
            pieces[row] = index.lend(row, pieces[row], self.results[row].notes)
            return check_piece, pieces[row], self._settings, self._draw, None if is_last else asked[row], self._locate

        for rounds_left in reversed(range(_LINK_ROUNDS)):
            rows = [row for row, result in enumerate(self.results) if result.deferred]
            calls = (call(row, not rounds_left) for row in rows)
            for row, result in zip(rows, self._workers.each(calls), strict=True):
                self.results[row] = result
                result.deferred |= rounds_left > 0 and index.has_earlier(row, result.notes.crossing)
                if not result.deferred and not _may_bound_a_solid(result):
                    yield from self._drawn(row)
        yield from self._tell_of_solids(pieces)

    def _tell_of_solids(self, pieces: list[GmlPiece]) -> Iterator[CheckedBatch]:
        """Read pieces again whose closed surfaces (309) may be the shells of solids in other pieces."""
        starts, shell_ids = [piece.extract.start for piece in pieces], defaultdict[int, set[str]](set)
        for result in self.results:
            for place, identifier in result.notes.shell_targets:
                shell_ids[bisect_right(starts, place) - 1].add(identifier)
        rows = [row for row in sorted(shell_ids) if _may_bound_a_solid(self.results[row])]
        calls = (
            (check_piece, piece, self._settings, self._draw, None, self._locate)
            for piece in (replace(pieces[row], shell_ids=frozenset(shell_ids[row])) for row in rows)
        )
        for row, result in zip(rows, self._workers.each(calls), strict=True):
            self.results[row] = result
        for row in range(len(pieces)):
            yield from self._drawn(row)

    def close(self) -> None:
        for close in self._closers:
            close()
