"""The srsName, dimension and count that each element of plain GML inherits or states."""

from typing import NamedTuple

import numpy as np

from citygauge.arrays import Ints, ints, numbered, run_starts
from citygauge.read.gml.general.features import under_envelope
from citygauge.read.gml.general.positions import refined, whole_number
from citygauge.read.gml.names import ATTRIBUTES
from citygauge.read.gml.numbers import Context
from citygauge.read.gml.plain.grammar import GEOMETRIES, Part, one_of
from citygauge.read.gml.plain.markup import Markup

_NOT_ZERO = 0x2545F4914F6CDD1D  # an empty value hashes to zero, which would hide whose value it is
_STATING = (*GEOMETRIES, Part.ANCHOR, Part.RING, Part.POSITIONS, Part.POSITION)
STATEMENTS = ("srsName", "srsDimension", "dimension", "count")


class _Statements(NamedTuple):
    """What elements say about their positions. Thousands say the same, so each wording is interpreted once."""

    wording: Ints  # for each element; -1 if it says nothing
    attributes: list[Ints]  # for each wording, those of one element that has it


def contexts_of(elements: Ints, markup: Markup, part: Ints, outermost: Context) -> list[Context]:
    """Contexts are numbered, and handed down one level of the tree at a time.

    In a template they lack its number and the name, which is that of its anchor.
    """
    statements = _statements(markup, part)
    numbers = {outermost: 0}
    context = np.zeros(len(part) + 1, np.int64)  # the last is for the parent -1
    for level in markup.levels:
        context[level] = context[markup.parent[level]]
        known = list(numbers)
        for template in level[part[level] == int(Part.TEMPLATE)].tolist():
            inner = Context(None, known[context[template]].depth, envelope_dimension=3, template=1)
            context[template] = numbers.setdefault(inner, len(numbers))
        stating = level[statements.wording[level] >= 0]
        if not len(stating):
            continue
        case, first = numbered(context[stating] * len(statements.attributes) + statements.wording[stating])
        results = []
        for element in stating[first].tolist():
            own = statements.attributes[statements.wording[element]]
            inner = _inside(known[context[element]], _items(markup, own), part[element] == Part.OBJECT)
            results.append(numbers.setdefault(inner, len(numbers)))
        context[stating] = ints(results)[case]
    return list(map(list(numbers).__getitem__, context[elements].tolist()))


def changes_context(envelope: int, markup: Markup, context: Context) -> bool:
    attributes = markup.attributes_meaning(*STATEMENTS)
    inner = _inside(context, _items(markup, attributes[markup.owner[attributes] == envelope]), True)
    return inner._replace(depth=context.depth) != context


def _items(markup: Markup, attributes: Ints) -> list[tuple[str, str]]:
    names = [markup.attributes[name] for name in markup.attribute[attributes]]
    return list(zip(names, markup.values(attributes), strict=True))


def _statements(markup: Markup, part: Ints) -> _Statements:
    attributes = markup.attributes_meaning(*STATEMENTS)
    owner = markup.owner[attributes]
    is_envelope = part[owner] == Part.ENVELOPE
    subject = np.where(is_envelope, markup.parent[markup.parent[owner]], owner)  # an envelope speaks for its feature
    matters = np.where(is_envelope, subject >= 0, one_of(part[owner], *_STATING))
    attributes, owner, subject = attributes[matters], owner[matters], subject[matters]
    wording = np.full(len(part), -1)
    if not len(attributes):
        return _Statements(wording, [])
    first = np.flatnonzero(run_starts(subject))
    stop = np.append(first[1:], len(attributes))
    hashes = (markup.value_hashes(attributes) + _NOT_ZERO) * (2 * markup.attribute[attributes] + 1)
    wording[subject[first]], example = numbered(np.add.reduceat(hashes, first) + (part[subject[first]] == Part.OBJECT))
    return _Statements(wording, [attributes[first[each] : stop[each]] for each in example.tolist()])


def _inside(context: Context, items: list[tuple[str, str]], are_of_envelope: bool) -> Context:
    if not are_of_envelope:
        return refined(context, items)[0]
    values = {ATTRIBUTES[name]: value for name, value in reversed(items)}
    return under_envelope(context, values.get("srsName", "").strip(), whole_number(values.get("srsDimension")), 0)
