import pytest
from hypothesis import given
from hypothesis import strategies as st

from citygauge.i18n import against_limit


@pytest.mark.parametrize(
    ("measured", "limit", "unit", "shown"),
    [
        (0.0253, 0.01, "m", ("25.3 mm", "10 mm")),
        (0.010004, 0.01, "m", ("10.004 mm", "10 mm")),
        (0.01000001, 0.01, "m", ("10.00001 mm", "10 mm")),
        (0.0009999, 0.001, "m", ("0.9999 mm", "1 mm")),
        (0.99996, 1.0, "m", ("999.96 mm", "1 m")),
        (1000.0002, 1000.0, "m", ("1000.0002 m", "1000 m")),
        (20.03, 20.0, "deg", ("20.03°", "20°")),
        (90.0, 90.0, "deg", ("90°", "90°")),
        (1001, 1000, "count", ("1,001", "1,000")),
    ],
)
def test_digits_are_added_until_the_two_differ(measured, limit, unit, shown):
    assert against_limit(measured, limit, unit) == shown


@given(st.sampled_from([0.001, 0.01, 0.05, 1.0, 6.096, 100.0]), st.integers(-9999, 9999).filter(bool))
def test_what_is_shown_keeps_the_order(limit, steps):
    def millimetres(text):
        value, unit = text.replace(",", "").split()
        return float(value) * {"m": 1000, "mm": 1}[unit]

    value, bound = map(millimetres, against_limit(round(limit + steps * 1e-8, 8), limit, "m"))
    assert (value - bound) * steps > 0
