"""What the chosen rows of a tree stand for, and the texts that can be copied of them."""

from collections.abc import Iterable

from citygauge.arrays import distinct
from citygauge_app import wording
from citygauge_app.window.browser.trees.feature_tree import FeatureTree
from citygauge_app.window.browser.trees.problem_rows import owner_name, path_of, rule_name
from citygauge_app.window.browser.trees.problem_tree import ProblemTree
from citygauge_viewer.city.gauging.positions import latitude_longitude

MOST_LOCATED = 1000  # each position is converted by itself


class Chosen:
    def __init__(self, tree: ProblemTree | FeatureTree) -> None:
        self._tree, self._session, self._items = tree, tree.session, tree.chosen
        self.problems, self.tops = tree.problems_of(self._items), tree.tops_of(self._items)
        self.nodes = tree.nodes_of(self._items)
        city, self.is_empty = self._session.city, not len(self._items)
        if isinstance(tree, ProblemTree):
            self._items, entries = tree.in_order(self._items), tree.listing.entries
            self.codes, self.models = distinct(entries.code[self._items]), distinct(entries.model[self._items])
            self._findings = entries.findings
            self._located = self._items
        else:
            self.codes, self.models = distinct(city.problems.code[self.problems]), tree.models_of(self._items)
            self._findings, self._located = city.findings, self.problems

    @property
    def has_id(self) -> bool:
        if isinstance(self._tree, ProblemTree):
            return any(self._findings[row].feature for row in self._items.tolist())
        return any(self._tree.names_of(self._items, in_full=False))

    @property
    def has_position(self) -> bool:
        return any(self._findings[row].location for row in self._located.tolist())

    @property
    def has_latitude(self) -> bool:
        if len(self.problems) > MOST_LOCATED:
            return False
        return any(latitude_longitude(self._session.city, row) for row in self.problems[:20].tolist())

    def text(self) -> str:
        """A line for each finding, or for each row of the features."""
        if isinstance(tree := self._tree, ProblemTree):
            return _lines(self._sentence(tree, row) for row in self._items.tolist())
        return _lines(tree.names_of(self._items, in_full=True))

    def ids(self) -> str:
        if isinstance(self._tree, ProblemTree):
            return _lines(dict.fromkeys(self._findings[row].feature for row in self._items.tolist()))
        return _lines(self._tree.names_of(self._items, in_full=False))

    def positions(self) -> str:
        """In the file's own coordinates and notation, whatever the language."""
        points = (self._findings[row].location for row in self._located.tolist())
        return _lines(" ".join(f"{value:.15g}" for value in point) for point in points if point)

    def latitudes_and_longitudes(self) -> str:
        """As maps take them; seven decimals are a centimetre."""
        places = (latitude_longitude(self._session.city, row) for row in self.problems.tolist())
        return _lines(f"{place[0]:.7f}, {place[1]:.7f}" for place in places if place)

    def _sentence(self, tree: ProblemTree, row: int) -> str:
        finding, session = self._findings[row], self._session
        owner, file = owner_name(session, tree.listing, row), wording.file_name(path_of(session, row))
        line = wording.line_name(wording.culprit_line(finding))
        return f"{wording.dotted(rule_name(finding), owner * (owner != file), file, line)}: {finding.message}"


def _lines(lines: Iterable[str | None]) -> str:
    return "\n".join(wording.printable(line) for line in lines if line)
