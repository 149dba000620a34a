import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from citygauge.arrays import floats, ints
from citygauge.model.codes import Code


@given(st.lists(st.integers(-(2**63), 2**63 - 1), min_size=1, max_size=5), st.sampled_from([1, 500]))
def test_a_list_of_any_length_becomes_an_array_that_may_be_changed(values, times):
    found = ints(values * times)
    assert found.tolist() == values * times
    assert found.dtype == np.int64 and found.flags.writeable


@pytest.mark.parametrize(("last", "expected"), [(True, 1), (Code.FOLD, 204), (np.int32(7), 7), (2.0, 2)])
def test_a_long_list_may_hold_other_kinds_of_number(last, expected):
    assert ints([*range(500), last]).tolist() == [*range(500), expected]


def test_a_number_that_is_too_large_is_refused_in_a_long_list_too():
    with pytest.raises(OverflowError):
        ints([*range(500), 2**63])


def test_floats_keep_their_sign_and_digits():
    values = [-0.0, 0.1, 5e-324, 5712345.678]
    assert floats(values).tobytes() == np.array(values).tobytes()
