"""The ladder: try the smallest edit first, check, and climb only for what is left."""

from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple, TypeVar

from citygauge.mend.flatten.flattening import bent_faces, flatten_by_moving, flatten_by_splitting
from citygauge.mend.rebuild.rebuilding import cuts, parted_pinches, regrouped, small_moves
from citygauge.mend.stitch.stitching import stitch
from citygauge.mend.tidy.rings import tidy
from citygauge.mend.workpiece.likeness import is_the_same_building
from citygauge.mend.workpiece.trial import Trial, try_out
from citygauge.mend.workpiece.workpiece import Workpiece
from citygauge.model.codes import HOLE_CODES, Code

# The work for one workpiece is counted in trials, so that the result does not depend on the machine.
_LEAST_TRIALS, _TRIALS_FOR_A_FLAW, _MOST_TRIALS = 60, 20, 400
_MOST_FACES_TRIED = 1_000_000
_AT_ONCE = (1, 3, 8, 12)  # options of a step in each call of the checks, until one is an improvement
_MOST_COMPARED = 6  # results of one route that are held against the building as it was
_MOST_SETBACKS = 5  # steps in a row that leave as many flaws as before, or more


class Route(NamedTuple):
    """One way up the ladder. If it ends with flaws left, the next starts afresh."""

    welds: bool = True  # if not, even a narrow gap gets a face
    cuts_first: bool = False  # faces are cut before gaps are filled, as where walls overshoot a roof
    nudges_first: bool = False
    moves: bool = True  # if not, bent faces are only split


_ROUTES = (Route(), Route(cuts_first=True), Route(nudges_first=True), Route(welds=False, moves=False))


class _LadderStep(NamedTuple):
    options: Callable[[Workpiece, Trial, Route], Iterable[Workpiece]]
    must_gain: bool = False  # otherwise it may uncover or cause flaws for a later step to mend


class _Stage(NamedTuple):
    piece: Workpiece
    trial: Trial


class Climb(NamedTuple):
    piece: Workpiece | None  # the best that was reached; None if nothing is better than the start
    trial: Trial  # of that, or else of the start
    ran_out: bool = False
    is_unlike: bool = False  # a result was turned down because it would be another building


class Ascent(NamedTuple):
    """A workpiece at the foot of the ladder."""

    piece: Workpiece
    trial: Trial
    must_be_sound: bool = False  # otherwise any result with fewer errors and no new kind will do


_T = TypeVar("_T")
_Asking = Generator[list[Workpiece], list[Trial], _T]  # yields what it wants checked, and is sent the results


def climb(ascents: Sequence[Ascent]) -> list[Climb | Exception]:
    """Each climbs by itself, but all are checked together: a call of the checks costs more than a house's faces do."""
    climbers = {index: _Climber(ascent).run() for index, ascent in enumerate(ascents)}
    results: dict[int, Climb | Exception] = {}
    answers: dict[int, Any] = dict.fromkeys(climbers)
    while answers:
        asked = {}
        for index, answer in answers.items():
            try:
                asked[index] = climbers[index].send(answer)
            except StopIteration as end:
                results[index] = end.value
            except Exception as error:  # it costs only this workpiece
                results[index] = error
        trials = iter(try_out([piece for pieces in asked.values() for piece in pieces]) if asked else ())
        answers = {index: list(islice(trials, len(pieces))) for index, pieces in asked.items()}
    return [results[index] for index in climbers]


def is_better(new: Trial, old: Trial) -> bool:
    return len(new.flaws) < len(old.flaws) and new.codes.keys() <= old.codes.keys()


def _rank(trial: Trial) -> tuple[int, int]:
    return len(trial.flaws), trial.unchecked


class _Climber:
    def __init__(self, ascent: Ascent) -> None:
        self._start, self._trial, self._must_be_sound = ascent
        self._known: dict[int, Trial] = {}
        self._best = Climb(None, self._trial)
        allowed = min(_LEAST_TRIALS + _TRIALS_FOR_A_FLAW * len(self._trial.flaws), _MOST_TRIALS)
        self._trials_left = min(allowed, max(_MOST_FACES_TRIED // max(len(self._start.faces), 1), 8))

    def run(self) -> _Asking[Climb]:
        if self._accepts(self._trial):
            return Climb(self._start, self._trial)
        is_cut = Code.FACES_MEET in self._trial.codes  # then its gaps are often the rims of faces that overshoot
        for route in sorted(_ROUTES, key=lambda route: not (is_cut and route.cuts_first)):
            self._keep_best((yield from self._follow(route)))
            if self._is_done(self._best.trial):
                return self._best
        return self._best._replace(ran_out=self._trials_left <= 0)

    def _accepts(self, trial: Trial) -> bool:
        return trial.is_sound if self._must_be_sound else is_better(trial, self._trial)

    def _is_done(self, trial: Trial) -> bool:
        return all(not self._start.terms.may_mend(flaw.code) for flaw in trial.flaws)

    def _keep_best(self, reached: list[_Stage]) -> None:
        better = sorted((each for each in reached if self._accepts(each.trial)), key=lambda each: _rank(each.trial))
        for piece, trial in better[:_MOST_COMPARED]:
            if self._best.piece and _rank(trial) >= _rank(self._best.trial):
                return
            if is_the_same_building(self._start, piece):
                self._best = self._best._replace(piece=piece, trial=trial)
                return
            self._best = self._best._replace(is_unlike=True)

    def _follow(self, route: Route) -> _Asking[list[_Stage]]:
        stages, visited, setbacks = [_Stage(self._start, self._trial)], {self._start.signature()}, 0
        while not self._is_done(stages[-1].trial) and self._trials_left > 0 and setbacks <= _MOST_SETBACKS:
            for step in _steps(route):
                if taken := (yield from self._take(step, stages[-1], route, visited)):
                    break
            else:
                break
            setbacks = 0 if _rank(taken.trial) < _rank(stages[-1].trial) else setbacks + 1
            visited.add(taken.piece.signature())
            stages.append(taken)
        return stages[1:]

    def _take(self, step: _LadderStep, stage: _Stage, route: Route, visited: set[int]) -> _Asking[_Stage | None]:
        """The step's first option that is an improvement, or else its best."""
        options = (each for each in step.options(stage.piece, stage.trial, route) if each.signature() not in visited)
        best = None
        for count in _AT_ONCE:
            if self._trials_left <= 0 or not (some := list(islice(options, count))):
                break
            for tried in map(_Stage, some, (yield from self._tried(some))):
                if best is None or _rank(tried.trial) < _rank(best.trial):
                    best = tried
            if best and len(best.trial.flaws) < len(stage.trial.flaws):
                return best
        return None if step.must_gain else best

    def _tried(self, options: list[Workpiece]) -> _Asking[list[Trial]]:
        """Routes share their first steps, and those are checked once."""
        keys = [hash((option.signature(), tuple(option.faces))) for option in options]
        if new := {key: option for key, option in zip(keys, options, strict=True) if key not in self._known}:
            self._trials_left -= len(new)
            self._known.update(zip(new, (yield list(new.values())), strict=True))
        return [self._known[key] for key in keys]


def _steps(route: Route) -> Iterator[_LadderStep]:
    yield _LadderStep(_tidied)
    if route.cuts_first:
        yield _LadderStep(lambda piece, trial, route: _stitched(piece, trial, route, fill=False))
        yield _LadderStep(lambda piece, trial, _: cuts(piece, trial))
    yield _LadderStep(lambda piece, trial, _: regrouped(piece, trial, only_open_members=True))
    yield _LadderStep(_stitched)
    if route.moves:
        yield _LadderStep(_moved, must_gain=True)
    yield _LadderStep(_split)
    if route.nudges_first:
        yield _LadderStep(lambda piece, trial, _: small_moves(piece, trial), must_gain=True)
    yield _LadderStep(lambda piece, trial, _: cuts(piece, trial))
    yield _LadderStep(lambda piece, trial, _: regrouped(piece, trial))
    yield _LadderStep(lambda piece, trial, _: parted_pinches(piece, trial), must_gain=True)
    yield _LadderStep(lambda piece, trial, _: small_moves(piece, trial), must_gain=True)


def _tidied(piece: Workpiece, trial: Trial, route: Route) -> Iterator[Workpiece]:
    """Where the rings are sure to be sound afterwards, stitching follows at once, which saves a trial."""
    tidied = piece.copy()
    tidy(tidied, trial)
    if tidied.faces != piece.faces:
        if trial.codes.keys().isdisjoint(
            (Code.RING_MEETS_ITSELF, Code.SEVERAL_EXTERIORS, Code.TOO_FEW_FACES, *HOLE_CODES)
        ):
            yield from _stitched(tidied, trial, route, fill=False)
        else:
            yield tidied


def _stitched(piece: Workpiece, trial: Trial, route: Route, fill: bool = True) -> Iterator[Workpiece]:
    stitched, terms = piece.copy(), piece.terms
    blamed = set(trial.faces_with(Code.CROWDED_EDGE, Code.FACE_REVERSED))
    for index, shell in enumerate(piece.shells):
        if shell.uses and (
            shell.is_closed_kind or shell.has_dead_links or any(use.face in blamed for use in shell.uses)
        ):
            stitch(stitched, index, terms.max_move if route.welds else 0, fill)
    yield stitched


def _moved(piece: Workpiece, trial: Trial, route: Route) -> Iterator[Workpiece]:
    if bent_faces(piece, trial):
        flatten_by_moving(moved := piece.copy(), trial)
        yield moved


def _split(piece: Workpiece, trial: Trial, route: Route) -> Iterator[Workpiece]:
    if bent_faces(piece, trial):
        flatten_by_splitting(split := piece.copy(), trial)
        yield split
