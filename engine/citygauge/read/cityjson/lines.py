"""Where in an indented city object each geometry and each of its polygons starts."""

from typing import NamedTuple

import numpy as np

from citygauge.read.cityjson.scan import ObjectText, each_member, skip_space, value_end


class GeometryLines(NamedTuple):
    first: int
    boundaries: str = ""
    boundaries_line: int = 0

    def of_arrays(self, depth: int) -> list[int]:
        """The line of each array that lies so deep in the boundaries; none if they are all in one."""
        if "\n" not in self.boundaries:
            return []
        characters = np.frombuffer(self.boundaries.encode(), np.uint8)
        opens, closes, breaks = (np.flatnonzero(characters == ord(mark)) for mark in "[]\n")
        starts = opens[np.arange(len(opens)) - np.searchsorted(closes, opens) == depth]
        return list((np.searchsorted(breaks, starts) + self.boundaries_line).tolist())


def geometry_lines(entry: ObjectText) -> list[GeometryLines]:
    """One for each item of the object's "geometry" array; none if the object is all in one line."""
    text, found = entry.text, list[GeometryLines]()
    line, counted = entry.line, 0

    def line_at(position: int) -> int:
        nonlocal line, counted
        line, counted = line + text.count("\n", counted, position), position
        return line

    def in_geometry(name: str, start: int) -> int:
        end = value_end(text, start)
        if name == "boundaries":
            found[-1] = GeometryLines(found[-1].first, text[start:end], line_at(start))
        return end

    def in_object(name: str, start: int) -> int:
        if name != "geometry" or text[start] != "[":
            return value_end(text, start)
        found.clear()
        position = skip_space(text, start + 1)
        while text[position] != "]":
            found.append(GeometryLines(line_at(position)))
            end = each_member(text, position, in_geometry) if text[position] == "{" else value_end(text, position)
            position = skip_space(text, end)
            position = skip_space(text, position + (text[position] == ","))
        return position + 1

    if "\n" in text:
        each_member(text, 0, in_object)
    return found
