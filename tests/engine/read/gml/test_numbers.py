"""Long texts of positions are parsed in a faster way, which must give the very same numbers and refusals."""

from unittest import mock

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from citygauge.read.gml import numbers

JSON_NUMBERS = st.from_regex(r"-?(0|[1-9][0-9]{0,9})(\.[0-9]{1,25})?([eE](-[0-9]{1,3}|\+?[0-4]))?", fullmatch=True)
ZEROS = st.sampled_from(["0", "-0", "-0.0", "0e-0", "0E-1", "-0e-0", "1e-999"])
BLANKS = st.sampled_from([" ", "\n\t\t", "  ", "\r\n"])


def parsed(texts):
    with mock.patch.object(numbers, "_LONG_TEXT", 1):
        found = numbers._parse_all(texts)
    return found and [found[0][start : start + size].tobytes() for start, size in zip(*found[1:], strict=True)]


def exactly(texts):
    return [np.array([float(word) for word in text.split()]).tobytes() for text in texts]


@given(st.lists(st.lists(st.tuples(BLANKS, JSON_NUMBERS | ZEROS).map("".join)).map("".join), min_size=1))
def test_the_fast_parser_gives_each_number_to_the_last_bit(texts):
    with mock.patch.object(numbers, "_in_any_spelling", side_effect=AssertionError):
        assert parsed(texts) == exactly(texts)


@pytest.mark.parametrize("word", ["+1", ".5", "5.", "007", "-.5E+01"])
def test_numbers_that_json_lacks_are_read_too(word):
    assert parsed(["1 2", f"3 {word} 4"]) == exactly(["1 2", f"3 {word} 4"])


@pytest.mark.parametrize("word", ["1,5", "true", "null", '"1"', "[1]", "1]", "1e20", "1e999", "NaN", "1-2", "\uff11"])
def test_what_is_no_ordinate_is_refused(word):
    assert parsed(["1 2", f"3 {word} 4"]) is None
