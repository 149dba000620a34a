"""Writing the positions of a ring or line in the form that it has."""

import re
from collections.abc import Sequence

from citygauge.write.gml.editing.tree import Tagged, new_element
from citygauge.write.gml.editing.web import step_in

Digits = tuple[str, ...]
LINKABLE = (b"pointProperty", b"pointRep", b"curveMember")  # other geometry may link to what these hold in a ring
_ONE_EACH = (b"pos", b"coord", b"pointProperty", b"pointRep")
_OF_POSITIONS = (*_ONE_EACH, b"posList", b"coordinates", b"curveMember")


def write_positions(line: Tagged, positions: Sequence[Digits], old: Sequence[Digits]) -> None:
    """`old` are the positions that it has. Those that stay keep their elements, where each has one."""
    size, parts = len(old[0]) if old else 3, [each for each in line.elements() if each.local in _OF_POSITIONS]
    words = [[word.replace(",", ".").encode() for word in (*each, "0")[:size]] for each in positions]
    forms = {each.local for each in parts}
    if len(parts) == 1 and forms == {b"posList"}:
        parts[0].set_text(joined_like(parts[0].text(), words))
        if parts[0].get(b"count"):
            parts[0].set(b"count", b"%d" % len(words))
    elif len(parts) == 1 and forms == {b"coordinates"}:
        _write_coordinates(parts[0], words)
    elif len(parts) == len(old) and forms <= set(_ONE_EACH):
        unused: dict[Digits, list[Tagged]] = {}
        for digits, part in zip(old, parts, strict=True):
            unused.setdefault(digits, []).append(part)
        plain = next((each for each in parts if each.local in (b"pos", b"coord")), None)
        _replace(parts, [
            unused[digits].pop(0).copy() if unused.get(digits) else _position(own, plain, line)
            for digits, own in zip(positions, words, strict=True)
        ])  # fmt: skip
    else:
        pos_list = new_element(line.prefix + b"posList")
        pos_list.set(b"srsDimension", b"%d" % size)
        pos_list.set_text(b" ".join(word for each in words for word in each))
        if line.local == b"Ring":
            line.rename(b"LinearRing")
        if parts:
            _replace(parts, [pos_list])
        else:
            line.append(pos_list, step_in(line))


def joined_like(text: bytes, groups: Sequence[Sequence[bytes]]) -> bytes:
    """With the space that this list of numbers has round it, within a group and between two."""
    gaps, size = re.split(rb"\S+", text), len(groups[0])
    if len(gaps) <= size or b"<" in text:
        return b" ".join(word for group in groups for word in group)
    between = gaps[size] if len(gaps) > size + 1 else gaps[1]
    return gaps[0] + between.join(gaps[1].join(group) for group in groups) + gaps[-1]


def _write_coordinates(element: Tagged, words: Sequence[Sequence[bytes]]) -> None:
    text, point = element.text(), element.get(b"decimal") or b"."
    within, between = element.get(b"cs") or b",", element.get(b"ts") or b" "
    tuples = [within.join(word.replace(b".", point) for word in each) for each in words]
    if between.strip() or not within.strip() or within + b" " in text:
        element.set_text(between.join(tuples))
    else:
        element.set_text(joined_like(text, [[each] for each in tuples]))


def _position(words: Sequence[bytes], like: Tagged | None, line: Tagged) -> Tagged:
    made = like.copy() if like else new_element(line.prefix + b"pos")
    if made.local == b"coord":
        for axis, word in zip(made.elements(), words, strict=False):
            axis.set_text(word)
    else:
        made.set_text(joined_like(made.text(), [words]))
    return made


def _replace(old: Sequence[Tagged], new: Sequence[Tagged]) -> None:
    last = old[-1]
    for each in new:
        last.put_after(each)
        last = each
    for each in old:
        each.detach()
