from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from citygauge.arrays import components, contained
from citygauge.geometry import boxes, sweep
from citygauge.geometry.boxes import BoxTree, collect
from citygauge.geometry.distances import segment_to_segment
from citygauge.geometry.weld import weld


def random_boxes(random, count):
    low = random.integers(0, 12, (count, 3)).astype(float)
    return low, low + random.integers(0, 5, (count, 3)), random.integers(0, 4, count)


def as_set(pairs):
    listed = list(zip(*(column.tolist() for column in pairs), strict=True))
    assert len(set(listed)) == len(listed)
    return set(listed)


@given(st.integers(0, 150), st.integers(0, 9999), st.sampled_from([7, 100_000]))
def test_tree_finds_what_trying_all_pairs_finds(count, seed, chunk):
    random = np.random.default_rng(seed)
    (low, high, group), (asked_low, asked_high, asked_group) = random_boxes(random, count), random_boxes(random, 20)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(boxes, "_CHUNK", chunk)
        tree = BoxTree(low, high, group, 1)
        pairs, answers = collect(tree.pairs()), collect(tree.query(asked_low, asked_high, asked_group))
    near = (low[:, None] <= high + 1).all(axis=2) & (low <= high[:, None] + 1).all(axis=2) & (group[:, None] == group)
    assert as_set(np.sort(pairs, axis=0)) == {pair for pair in combinations(range(count), 2) if near[pair]}
    near = (asked_low[:, None] <= high + 1).all(axis=2) & (low <= asked_high[:, None] + 1).all(axis=2)
    assert as_set(answers) == {
        (a, b) for a, b in product(range(20), range(count)) if near[a, b] and asked_group[a] == group[b]
    }


@given(st.integers(0, 150), st.integers(0, 9999), st.sampled_from([7, 100_000]), st.sampled_from([1, 0.1, 1e13]))
def test_sweep_finds_the_tree_s_pairs_in_the_tree_s_order(count, seed, chunk, scale):
    random = np.random.default_rng(seed)
    (low, high, group), label = random_boxes(random, count), random.integers(-1, seed % 5, count)
    tree = BoxTree(low * scale, high * scale, group, scale, label)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sweep, "_CHUNK", chunk)
        patch.setattr(BoxTree, "pairs", lambda _: iter(()))
        swept = tree.near()
    assert np.array_equal(swept, collect(tree.pairs()))


@given(st.integers(1, 3000), st.sampled_from([50, 10**4, 2**62]), st.integers(0, 9999))
def test_many_keys_are_looked_up_rightly(count, largest, seed):
    random = np.random.default_rng(seed)
    ordered = np.sort(random.integers(-largest, largest, count))
    keys = np.stack([random.integers(-largest, largest, 2000), random.choice(ordered, 2000)]).T
    assert np.array_equal(contained(keys, ordered), np.isin(keys, ordered))


def test_turned_boxes_lose_no_pair_of_long_segments():
    random = np.random.default_rng(0)
    starts = random.uniform(0, 30, (500, 3))
    segments = np.stack([starts, starts + 100 + random.normal(0, 1, (500, 3))], axis=1)
    found = as_set(np.sort(collect(BoxTree.of(segments, np.zeros(500, int), 0.2).pairs()), axis=0))
    one, other = np.triu_indices(500, 1)
    close = segment_to_segment(*segments[one].transpose(1, 0, 2), *segments[other].transpose(1, 0, 2))[0] < 0.2
    assert close.any() and as_set((one[close], other[close])) <= found
    assert len(found) < len(one) / 10


def test_tree_gives_up_on_a_throng_and_says_so(monkeypatch):
    monkeypatch.setattr(boxes, "_BUDGET", 0)
    group = np.repeat([0, 1], [2000, 3])
    tree = BoxTree(np.zeros((2003, 3)), np.ones((2003, 3)), group)
    assert (group[tree.near()[0]] == 1).sum() == 3
    assert tree.crowded.tolist() == [0]


@given(st.integers(1, 300), st.sampled_from([0, 0.05, 0.4]), st.integers(0, 9999))
def test_weld_joins_exactly_the_points_that_short_steps_connect(count, snap, seed):
    random = np.random.default_rng(seed)
    points = random.uniform(0, 2, (count, 3))[random.integers(0, count, count)] + (458000, 5438000, 0)
    group = random.integers(0, 2, count)
    distance = np.linalg.norm(points[:, None] - points, axis=2)
    label = components(count, *np.nonzero(((distance < snap) | (distance == 0)) & (group[:, None] == group)))
    vertex = weld(points, group, snap).vertex
    assert np.array_equal(vertex[:, None] == vertex, label[:, None] == label)


@given(st.integers(0, 150), st.integers(0, 9999), st.sampled_from([7, 100_000]), st.sampled_from([1, 0.1, 1e13]))
def test_sweep_answers_queries_as_the_tree_does(count, seed, chunk, scale):
    random = np.random.default_rng(seed)
    (low, high, group), (asked_low, asked_high, asked_group) = random_boxes(random, count), random_boxes(random, 30)
    asked_high[::3, seed % 3] = np.inf  # rays
    asked = (asked_low * 2 - 6) * scale, (asked_high * 2 - 6) * scale, asked_group + seed % 2  # some lie beyond all
    tree = BoxTree(low * scale, high * scale, group, scale)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sweep, "_CHUNK", chunk)
        patch.setattr(BoxTree, "query", lambda *_: iter(()))
        swept = collect(tree.query_in_any_order(*asked))
    assert as_set(swept) == as_set(collect(tree.query(*asked)))
