"""Which links can be followed, against the definition, and how much work it takes to tell."""

import random

import pytest

from citygauge.read import limits
from citygauge.read.assembly import link_graph
from citygauge.read.assembly.draft import Link, Node, NodeKind, Wanted
from citygauge.read.assembly.link_graph import LinkGraph, Refusal


def nodes_of(targets):
    return [
        Node(NodeKind.COMPOSITE_SURFACE, [Link(str(each), Wanted.SURFACE, 0, row) for each in own], 0, row)
        for row, own in enumerate(targets)
    ]


def defined_verdicts(targets, limit):
    def reached(row):
        found = [row]
        for each in found:
            found += set(targets[each]) - set(found)
        return set(found)

    reach = [reached(row) for row in range(len(targets))]
    circle = [{each for each in own if row in reach[each]} for row, own in enumerate(reach)]
    depth = {}
    for row in sorted(range(len(targets)), key=lambda row: len(reach[row])):
        depth[row] = len(circle[row]) + max((depth[each] for each in reach[row] - circle[row]), default=0)
    return {
        (row, each): "nested" if depth[each] >= limit else "leads back" if row in circle[each] else None
        for row, own in enumerate(targets)
        for each in own
    }


@pytest.mark.parametrize("limit", [2, 3, 5, 8])
def test_the_answer_is_the_same_wherever_the_search_starts(limit, monkeypatch):
    monkeypatch.setattr(limits, "NESTING", limit)
    monkeypatch.setattr(link_graph, "FURTHEST", 2 * limit)
    chance = random.Random(limit)
    for _ in range(200):
        count = chance.randint(2, 30)
        steps = [
            chance.choices([1, 2, 5, 0, -1, -3], [20, 3, 2, 1, 1, 1], k=chance.randint(1, 2)) for _ in range(count)
        ]
        targets = [[row + step for step in own if 0 <= row + step < count] for row, own in enumerate(steps)]
        nodes, expected = nodes_of(targets), defined_verdicts(targets, limit)
        graph = LinkGraph(lambda link, nodes=nodes: nodes[int(link.href)])
        for node in chance.sample(nodes, count):
            for link in node.members:
                found, words = graph.follow(link, node), expected[node.address, int(link.href)]
                assert words in found.message if words else found is nodes[int(link.href)]


def test_the_far_end_of_a_chain_is_not_asked_for():
    nodes, asked = nodes_of([[row + 1] for row in range(5000)] + [[]]), []
    graph = LinkGraph(lambda link: asked.append(link) or nodes[int(link.href)])
    assert all(isinstance(graph.follow(node.members[0], node), Refusal) for node in nodes[:1000])
    assert len(asked) <= 1000 + link_graph.FURTHEST


@pytest.mark.parametrize("end", [[], [0]], ids=["open", "circle"])
@pytest.mark.parametrize("order", ["forward", "backward", "shuffled"])
def test_work_grows_with_the_length_of_a_chain(order, end, monkeypatch):
    nodes, searched = nodes_of([[row + 1] for row in range(5000)] + [end]), []
    nodes_in = LinkGraph._nodes_in
    monkeypatch.setattr(LinkGraph, "_nodes_in", lambda graph, node: searched.append(node) or nodes_in(graph, node))
    graph = LinkGraph(lambda link: nodes[int(link.href)])
    starts = {"forward": nodes[:-1], "backward": nodes[-2::-1], "shuffled": random.Random(1).sample(nodes[:-1], 5000)}
    refused = sum(isinstance(graph.follow(node.members[0], node), Refusal) for node in starts[order])
    assert refused == (5000 if end else 5001 - limits.NESTING)
    assert len(searched) <= 3 * len(nodes)
