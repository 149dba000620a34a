import re

import numpy as np
import pytest

import citygauge
from checking import findings
from citygauge.rules import RULES
from examples import EXAMPLES, FILES, write_example
from shapes import UTM, rotation

GEOMETRIC = [code for code in EXAMPLES if code < 800]
# Gravity matters to a Tin and to boundary surfaces.
UPRIGHT = (321, 322, 323, 324, 325, 610, 611, 612, 613)


def test_every_rule_has_an_example():
    assert sorted([*EXAMPLES, *FILES]) == sorted(RULES)


@pytest.mark.parametrize("code", EXAMPLES)
def test_example_breaks_its_rule_and_no_other(code):
    found = findings(EXAMPLES[code].feature, **EXAMPLES[code].options)
    assert {each.code for each in found} == {code}
    assert all(each.feature == "f1" and each.line >= 4 and each.name == RULES[code].name for each in found)


@pytest.mark.parametrize("code", FILES)
def test_example_file_breaks_its_rule(code, tmp_path):
    path, options = write_example(code, tmp_path)
    assert {each.code for each in citygauge.validate(path, **options).files[0].findings} == {code}


@pytest.mark.parametrize("code", GEOMETRIC)
def test_finding_has_a_witness_and_a_place(code):
    for each in findings(EXAMPLES[code].feature, **EXAMPLES[code].options):
        assert each.witnesses and each.location == each.witnesses[0].points[0]
        assert each.measured is not None and each.limit is not None and each.unit


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("code", GEOMETRIC)
def test_example_keeps_its_verdict_when_turned_and_moved(code, seed):
    feature, options = EXAMPLES[code]
    matrix = rotation(1000 * seed + code, upright=code in UPRIGHT)

    def turn(match):
        points = np.array(match[0].split(), float).reshape(-1, 3) @ matrix.T + UTM
        return " ".join(map(repr, points.ravel().tolist()))

    turned = re.sub(r"(?<=<gml:posList>)[^<]+", turn, feature)
    before, after = ([(each.code, each.polygons) for each in findings(text, **options)] for text in (feature, turned))
    assert sorted(after) == sorted(before)
