"""Sorting and grouping findings, held against a plain sort."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from citygauge.arrays import ints
from citygauge.model.findings import Finding
from citygauge.model.settings import Severity
from citygauge_viewer.city.listing.arranging import MANY, Grouping, RowKind, Sorting, arrange
from citygauge_viewer.city.listing.entries import Entries, entries_of
from citygauge_viewer.city.tables.measures import SMALLER_IS_WORSE, Sizes, Threshold, measures_of
from examples import EXAMPLES
from viewer import towns

FACTS = st.tuples(
    st.sampled_from([102, 203, 613]), st.integers(0, 3), st.integers(0, 2), st.integers(0, 9), st.booleans()
)


def finding(code, measured, unit="m"):
    return Finding(code=code, name="", severity=Severity.ERROR, message="", measured=measured, unit=unit)


def entries_from(facts):
    code, feature, part, size, _ = ints(facts).reshape(-1, 5).T
    findings = [finding(*each) for each in zip(code, size, strict=True)]
    sizes, file = Sizes.of(code, **measures_of(findings)), feature // 2
    return Entries(findings, code, code < 600, file, feature, part, np.arange(len(code)), file, feature, sizes)


@given(st.lists(FACTS, max_size=60), st.sampled_from(Sorting), st.sampled_from(Grouping), st.randoms())
def test_each_finding_is_listed_once_under_its_own_headings(facts, order, grouping, random):
    entries, passing = entries_from(facts), np.array([each[-1] for each in facts], bool)
    listing = arrange(entries, passing, order, grouping)
    assert sorted(listing.rows) == np.flatnonzero(passing).tolist()
    assert listing.keys[listing.kinds == RowKind.PROBLEM].tolist() == listing.rows.tolist()
    columns = {RowKind.RULE: entries.code, RowKind.MODEL: entries.file, RowKind.FEATURE: entries.feature}
    columns |= {RowKind.PART: entries.part, RowKind.PROBLEM: np.arange(len(facts))}
    unfolded = np.array([random.random() < 0.7 for _ in listing.kinds], bool)
    shown = listing.shown(unfolded)
    for node, first in enumerate(listing.rows[listing.starts]):
        above, alike = listing.ancestors(node), passing.copy()
        for kind in listing.kinds[[node, *above]]:
            alike &= columns[kind] == columns[kind][first]
        assert sorted(listing.members(node)) == np.flatnonzero(alike).tolist()
        assert (listing.depths[node], node in shown) == (len(above), unfolded[above].all())
        if listing.kinds[node] == RowKind.PROBLEM:
            twins = passing & (entries.code == entries.code[first]) & (entries.feature == entries.feature[first])
            assert ({RowKind.RULE, RowKind.FEATURE} <= set(listing.kinds[above])) == (twins.sum() >= MANY)


@given(st.lists(FACTS, max_size=60), st.sampled_from(Sorting))
def test_within_a_rule_each_row_is_no_worse_or_no_earlier_than_the_one_above(facts, order):
    listing = arrange(entries_from(facts), np.ones(len(facts), bool), order, Grouping.RULE)

    def rank(row):
        code, _, _, size, _ = facts[row]
        return (code, size if code == 102 else -size, row) if order == Sorting.SIZE else (code, row)

    siblings = {}
    for node in range(len(listing.kinds)):
        siblings.setdefault(tuple(listing.ancestors(node)), []).append(min(map(rank, listing.members(node))))
    assert all(ranks == sorted(ranks) for ranks in siblings.values())


@pytest.mark.parametrize("code", [code for code, each in EXAMPLES.items() if code < 800])
def test_the_checks_agree_on_which_way_is_worse(code):
    findings = entries_of(towns.city_of([EXAMPLES[code].feature], **EXAMPLES[code].options)).findings
    assert {each.measured < each.limit for each in findings if each.code == code} == {code in SMALLER_IS_WORSE}


def test_a_threshold_hides_nothing_that_it_cannot_judge():
    findings = [finding(321, 0.0009), finding(321, 0.0001), finding(321, 2, "count"), finding(321, None, None)]
    sizes = Sizes.of(ints([321] * 4), **measures_of(findings))
    assert sizes.beyond(Threshold(0.0005, "m")).tolist() == [False, True, True, True]
