import pytest

import gml
from checking import check, findings
from citygauge import SettingsError
from citygauge.profiles import make_settings
from shapes import SQUARE, box

BENT = gml.polygon([[*SQUARE[:3], (0, 10, 0.08)]])


@pytest.fixture
def profile(tmp_path):
    def write(text, encoding="utf-8"):
        (tmp_path / "mine.toml").write_text(text, encoding)
        return tmp_path / "mine.toml"

    return write


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_profile_sets_tolerances_and_a_flag_overrides_them(profile, encoding):
    path = profile("planarity_tol = 0.05\n", encoding)
    assert findings(BENT, profile=path) == []
    assert [each.limit for each in findings(BENT, profile=path, planarity_tol=0.015)] == [0.015]


def test_profile_changes_a_severity_or_turns_a_rule_off(profile):
    path = profile('base = "iso19107"\n[severity]\n203 = "warning"\nGE_S_NOT_CLOSED = "off"\n')
    report = check(BENT, gml.solid(box()[1:]), gml.composite_surface(box(), "q"), profile=path)
    assert [(each.code, each.severity) for each in report.findings if each.code != 801] == [(203, "warning")]
    assert (report.counts.warned_features, report.counts.valid_features) == (1, 2)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\nsnap_tl = 0.1", r"mine.toml:2: “snap_tl” is no setting. Did you mean snap_tol\?"),
        ("snap_tol = -1", "mine.toml:1: snap_tol is “-1”; it must be a number from 0"),
        ('fold_tol = "wide"', "fold_tol is “wide”"),
        ("snap_tol = nan", "snap_tol is “nan”"),
        ('[severity]\n302 = "fatal"', "mine.toml:2: 302 is “fatal”; it must be one of: error, warning, off"),
        ('[severity]\n999 = "off"', "mine.toml:2: There is no rule 999"),
        ('[severity]\n901 = "off"', "always an error"),
        ("snap_tol = ", "mine.toml: Invalid value"),
    ],
)
def test_wrong_profile_names_the_line_and_the_cause(profile, text, message):
    with pytest.raises(SettingsError, match=message):
        make_settings(profile(text))


def test_unknown_profile_lists_those_there_are():
    with pytest.raises(SettingsError, match="sig3d, iso19107"):
        make_settings("sig2d")
