"""The findings of many earlier files, which the models of a check claim one after another."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence

from citygauge.delivery.homes import Homes
from citygauge.delivery.matching import EarlierFindings, Pairing, anywhere
from citygauge.delivery.traces import Trace
from citygauge.model.findings import FileReport

LookAlikes = Callable[[FileReport], Iterable[str]]  # earlier files that a model may be, if no finding says which


class Ledger:
    def __init__(
        self, files: Sequence[str], traces: Sequence[Trace], homes: Homes, look_alikes: LookAlikes = lambda file: ()
    ) -> None:
        """`files` has the path of each trace."""
        self.pool, self.homes, self._files, self._look_alikes = EarlierFindings(traces), homes, files, look_alikes

    def claim(self, models: Sequence[FileReport]) -> list[Pairing]:
        """Each looks under its own name first, so that none takes what another has the better right to."""
        claims = [Pairing(model.findings) for model in models]
        namesakes = [self.homes.namesake(model.path) for model in models]
        for model, own, earlier in zip(models, claims, namesakes, strict=True):
            self._claim_in(earlier, model, own)
        for model, own, earlier in zip(models, claims, namesakes, strict=True):
            self.pool.take_placed(own, anywhere)
            self.pool.take_unplaced(own, anywhere, surely=True)
            if earlier is None:
                self._claim_in(self._before_renaming(model, own), model, own)
        return claims

    def _claim_in(self, earlier: str | None, model: FileReport, claims: Pairing) -> None:
        if earlier is not None:
            self.homes.later[earlier] = model.path
            for take in (self.pool.take_placed, self.pool.take_unplaced, self.pool.take_unnamed):
                take(claims, lambda row: self._files[row] == earlier)

    def _before_renaming(self, model: FileReport, claims: Pairing) -> str | None:
        """The file in which most of its findings were."""
        votes = Counter(self._files[row] for row in claims.found if row >= 0)
        candidates = (*(file for file, _ in votes.most_common()), *self._look_alikes(model))
        return next(filter(self.homes.is_orphan, candidates), None)
