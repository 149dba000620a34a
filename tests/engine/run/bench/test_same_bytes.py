"""However the mends are reached, the copy is the command line's."""

import gzip
import random
import zipfile

import pytest

import gml
from engine.run.bench.benching import (
    FAULTS,
    Mender,
    by_command_line,
    errors_in,
    house,
    json_town,
    shape,
    sharing_a_shell,
    sharing_a_template,
    town,
    written,
)
from gml import tag

TOWN = town("turned", "sound", "open")


def assert_same_one_by_one(path, seed=0):
    before, expected = path.read_bytes(), by_command_line(path)
    with Mender(path) as mender:
        keys = mender.wanted()
        for key in random.Random(seed).sample(keys, len(keys)):
            mender.mend([key])
        assert mender.saved() == expected != before == path.read_bytes()
    assert errors_in(mender.copy) == []
    return mender


def random_town(folder, build, seed):
    return written(folder, build("turned", *random.Random(seed).sample(list(FAULTS), 4)))


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("build", [town, json_town])
def test_features_in_any_order(tmp_path, build, seed):
    assert_same_one_by_one(random_town(tmp_path, build, seed), seed)


@pytest.mark.parametrize("seed", range(3, 6))
@pytest.mark.parametrize("build", [town, json_town])
def test_rule_by_rule_and_then_all(tmp_path, build, seed):
    path = random_town(tmp_path, build, seed)
    codes = sorted({code for _, code in errors_in(path)})
    first, *others = random.Random(seed).sample(codes, len(codes))
    with Mender(path) as mender:
        mender.mend(only=frozenset([first]))
        assert mender.saved() == by_command_line(path, only=[first])
        for code in others:
            mender.mend(only=frozenset([code]))
        mender.mend()
        assert mender.saved() == by_command_line(path)


def test_only_what_was_mended_is_saved(tmp_path):
    with Mender(written(tmp_path, TOWN)) as mender:
        assert mender.saved() == TOWN.encode()
        mender.mend([mender.key("B0")])
        assert mender.save() == (True, 1, 0, [])
    assert errors_in(mender.copy) == [each for each in errors_in(mender.path) if each[0] == "B2"]


def test_a_second_attempt_finds_nothing(tmp_path):
    with Mender(written(tmp_path, TOWN)) as mender:
        assert [bool(each.after) for each in mender.mend() + mender.mend()] == [True, True, False, False]


@pytest.mark.parametrize("fault", ["open", "turned", "bent"])
@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize("sharing", [sharing_a_shell, sharing_a_template])
def test_shared_geometry(tmp_path, sharing, step, fault):
    first, second = sharing(fault)[::step]
    assert_same_one_by_one(written(tmp_path, gml.city(first, house("between", "turned", 1), second)))


def test_features_that_share_polygons_are_one_cluster(tmp_path):
    user = gml.generic(gml.solid([f"#a_{n}" for n in range(6)]), "user")
    mender = assert_same_one_by_one(written(tmp_path, gml.city(house("a", "bent"), house("b", "open", 1), user)))
    key = {name: mender.key(name).offset for name in ("a", "b", "user")}
    assert {cluster.offsets for cluster in mender.states} == {(key["a"], key["user"]), (key["b"],)}


def test_members_of_a_group(tmp_path):
    members = (tag("groupMember", house(fault, fault, n)) for n, fault in enumerate(["turned", "sound", "open"]))
    group = tag("CityObjectGroup", *members, id="group", xmlns="http://www.opengis.net/citygml/cityobjectgroup/2.0")
    assert_same_one_by_one(written(tmp_path, gml.city(house("a", "bent", 4), group)))


@pytest.mark.parametrize("seed", range(3))
def test_doubled_ids(tmp_path, seed):
    houses = (gml.house(shape(fault, n), f"B{n}", "p") for n, fault in enumerate(["sound", "turned", "sound"]))
    assert_same_one_by_one(written(tmp_path, gml.city(*houses)), seed)


def test_a_doubled_id_is_settled_by_the_mend_of_its_feature(tmp_path):
    text = gml.city(*(gml.house(shape("sound", n), f"B{n}", "p") for n in range(3)))
    with Mender(written(tmp_path, text)) as mender:
        doubled = errors_in(mender.path)
        assert ({code for _, code in doubled}, mender.bench.settled({})) == ({806}, [])
        for name in ("B2", "B1"):
            mender.mend([mender.key(name)])
            mender.save()
            settled = [(each.feature, each.code) for each in mender.bench.settled(mender.states)]
            assert sorted(settled + errors_in(mender.copy)) == doubled
        assert sorted(settled) == doubled


@pytest.mark.parametrize(
    ("codec", "name"), [("iso-8859-1", "Straße"), ("utf-16", "Straße"), ("shift_jis", "表"), ("utf-8-sig", "Straße")]
)
def test_encodings(tmp_path, codec, name):
    text = TOWN.replace("UTF-8", codec.removesuffix("-sig")).replace("B0", name).replace("\n", "\r\n")
    mender = assert_same_one_by_one(written(tmp_path, text.encode(codec)))
    assert f'"{name}"' in mender.copy.read_bytes().decode(codec)


def test_gzip(tmp_path):
    path = written(tmp_path, gzip.compress(TOWN.encode()), "in.gml.gz")
    assert_same_one_by_one(path)


def test_zip(tmp_path):
    entries = {"a.gml": TOWN, "notes.txt": "kept", "sound.gml": town("sound"), "in/b.city.json": json_town("open")}
    with zipfile.ZipFile(tmp_path / "in.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in entries.items():
            archive.writestr(name, text)
    assert_same_one_by_one(tmp_path / "in.zip")
