import json
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import citygauge
import gml
from citygauge.delivery.baseline import load_baseline
from citygauge.delivery.review import DeliveryError, kind_of
from citygauge.report.repair_data import save_data
from citygauge.report.writers import write_report
from deliveries import FAULTS, filed, house, without
from shapes import box


@pytest.fixture
def tiles(tmp_path, monkeypatch):
    """a.gml has a gap, b.gml two, and c.gml is sound. old.json is their report."""
    monkeypatch.chdir(tmp_path)
    (folder := tmp_path / "tiles").mkdir()
    (folder / "a.gml").write_text(gml.city(house(without(1), "a")))
    (folder / "b.gml").write_text(gml.city(house(without(1), "b1", 20), house(without(1), "b2", 40)))
    (folder / "c.gml").write_text(gml.city(house(box(), "c", 60)))
    write_report(citygauge.validate("tiles"), "old.json")
    return folder


def against_old(**options):
    return citygauge.validate("tiles", baseline="old.json", **options)


@pytest.mark.parametrize("encoding", ["ascii", "utf-8-sig", "utf-16"])
def test_a_report_is_read_back_whole(encoding, tmp_path):
    (tmp_path / "a.gml").write_text(gml.city(*(house(faces, f"b{code}", code) for code, faces in FAULTS.items())))
    report, path = citygauge.validate(tmp_path / "a.gml", profile="iso19107", snap_tol=0.002), tmp_path / "old.json"
    write_report(report, path)
    path.write_text(path.read_text(), encoding)
    baseline = load_baseline(path)
    assert (baseline.settings, list(baseline.findings), kind_of(path)) == (
        report.settings,
        filed(*report.files),
        "report",
    )


def test_the_library_marks_findings_and_still_does_not_call_them_valid(tiles):
    same = against_old()
    assert (same.passed, same.valid, same.gone, same.remarks) == (True, False, (), ())
    (tiles / "a.gml").write_text(gml.city(house(without(2), "a")))
    changed = against_old()
    assert [each.novelty for file in changed.files for each in file.findings] == ["new", "known", "known"]
    assert (changed.passed, [each.feature for _, each in changed.gone]) == (False, ["a"])


def test_each_setting_that_differs_is_named_with_both_values(tiles):
    (remark,) = against_old(profile="iso19107", planarity_tol=0.05, crs="EPSG:25832").remarks
    assert "planarity_tol was 10 mm and is 50 mm; crs was not set and is EPSG:25832; rule 309 was" in remark
    assert "rule 610 was warning and is switched off" in remark and "snap_tol" not in remark


def test_a_missing_file_is_remarked_on_with_or_without_findings(tiles):
    (tiles / "b.gml").unlink()
    (tiles / "c.gml").unlink()
    (remark,) = against_old().remarks
    assert "missing" in remark and "b.gml, c.gml. 2 findings there count as gone, but are not known to be" in remark


def test_renamed_files_are_not_missing(tiles):
    for path in list(tiles.iterdir()):
        path.rename(path.with_stem(f"v2-{path.stem}"))
    assert (against_old().remarks, against_old().passed) == ((), True)


def test_a_cut_off_file_is_remarked_on_and_never_becomes_known(tiles):
    (tiles / "b.gml").write_text((tiles / "b.gml").read_text()[:-300])
    report = against_old()
    assert report.remarks == (
        "1 file cannot be read in full now: b.gml. 1 finding there counts as gone, but is not known to be mended.",
    )
    write_report(report, "old.json")
    again = against_old()
    assert [(each.code, each.novelty) for each in again.files[1].findings] == [(901, "new"), (302, "known")]
    assert (again.passed, again.gone) == (False, ())
    assert again.remarks == ("Not read in full last time, so that old findings may count as new: b.gml.",)


def test_a_finding_that_is_gone_because_its_rule_could_not_run_is_remarked_on(tiles):
    (tiles / "a.gml").write_text(gml.city(house(without(1), "a").replace("<gml:posList>", "<gml:posList>x ", 1)))
    more, hidden = against_old().remarks
    assert more.startswith("More was left unchecked than last time")
    assert hidden == "1 finding counts as gone where its rule could not be checked now."


def test_a_report_of_some_findings_only_is_remarked_on(tiles):
    whole = citygauge.validate("tiles")
    write_report(replace(whole, files=tuple(replace(e, findings=e.findings[:1]) for e in whole.files)), "old.json")
    (remark,) = against_old().remarks
    assert "lists only some of its findings" in remark


def test_keys_rules_and_witnesses_of_a_later_release_do_no_harm(tiles):
    data = json.loads((path := tiles.parent / "old.json").read_text())
    (gap,) = findings = data["files"][0]["findings"]
    gap["witnesses"].insert(0, {"kind": "blob", "points": [[0, 0, 0]]})
    findings.append(gap | {"code": 777, "weight": 3})
    path.write_text(json.dumps(data, indent=2))
    report = against_old()
    assert (report.passed, report.gone, report.remarks[0][-5:]) == (True, (), " 777.")


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda text: text.replace("report/1", "report/2"), "1: A newer citygauge wrote this"),
        (lambda text: text[: text.index("b2")], "10: The JSON breaks off. The file is not whole."),
        (lambda text: text.replace('"feature": "b2"', '"feature": 2'), "10: “feature” cannot be 2."),
        (lambda text: text.replace('"feature": "b1"', '"feature" "b1"'), "9: The JSON is damaged at column"),
        (lambda text: text + "No errors.\n", "15: The JSON is damaged at column 1: Extra data."),
        (lambda text: text.replace("b2", "bä"), "10: The text is not UTF-8."),
        (lambda text: "", "1: The file is empty."),
        (lambda text: '{"type": "CityJSON"}', "1: This is not a JSON report of “citygauge validate”."),
        (lambda text: '{"a": ' + "[" * 100_000, "1: The JSON is nested too deeply"),
    ],
)
def test_a_damaged_or_newer_report_is_refused_with_its_line_and_cause(spoil, message, tiles):
    (path := tiles.parent / "old.json").write_text(spoil(path.read_text()), "cp1252")
    with pytest.raises(citygauge.SettingsError) as caught:
        against_old()
    assert str(caught.value).startswith(f"old.json:{message}")


def test_other_files_are_refused_as_what_they_are(tiles):
    save_data(citygauge.repair("tiles/a.gml", dry_run=True), "repair.json")
    write_report(citygauge.validate("tiles"), "old.csv")
    causes = {"repair.json": "report of a repair", "old.csv": "a CSV table", "tiles": "regular", "none": "no such file"}
    for name, cause in causes.items():
        with pytest.raises(DeliveryError, match=f"^{name}:.*{cause}"):
            load_baseline(name)


def _slots(value):
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield value, key
        yield from _slots(value[key])


@given(data=st.data())
def test_a_report_with_any_value_spoilt_is_used_or_refused_without_a_traceback(data, tmp_path_factory):
    folder = tmp_path_factory.mktemp("spoilt")
    (folder / "a.gml").write_text(gml.city(house(FAULTS[307], "a"), house(FAULTS[203], "b", 20)))
    write_report(citygauge.validate(folder / "a.gml"), folder / "old.json")
    report = json.loads((folder / "old.json").read_text())
    holder, key = data.draw(st.sampled_from(list(_slots(report))))
    holder[key] = data.draw(st.sampled_from([None, True, -1, 1e99, 10**400, float("nan"), "x", [], [[]], {}]))
    (folder / "old.json").write_text(json.dumps(report))
    try:
        (file,) = citygauge.validate(folder / "a.gml", baseline=folder / "old.json").files
    except DeliveryError as error:
        assert str(error).startswith(f"{folder / 'old.json'}:1: ")
    else:
        assert all(each.novelty for each in file.findings)
