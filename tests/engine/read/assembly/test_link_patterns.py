"""Any pattern of links gives the same findings and states: cut anywhere, in any order, through either reader."""

from collections import Counter
from dataclasses import replace
from unittest import mock

from hypothesis import given, settings
from hypothesis import strategies as st

import gml
import shapes
from citygauge.model.features import State
from citygauge.read.gml import split
from citygauge.read.gml.piece import GmlPiece
from engine.read.reading import CUBE, draw, implicit
from gml import tag

FAR = shapes.moved(CUBE, (5, 30, 0))
BOW = [[CUBE[1][0][n] for n in (0, 2, 1, 3)]]
BENT = [[*CUBE[1][0][:3], tuple(value + 0.5 for value in CUBE[1][0][3])]]
FACES = [*CUBE, *FAR[:2], shapes.flipped(CUBE[1]), shapes.flipped(CUBE[3]), BOW, BENT]
SHELLS = [
    CUBE,
    CUBE,
    CUBE[1:],
    CUBE[:3],
    [*CUBE[:3], shapes.flipped(CUBE[3]), *CUBE[4:]],
    shapes.moved(CUBE, (4, 4, 4)),
]


class Web:
    """Features whose links are filled in at the end, so that they lead forward, backward and round in circles."""

    def __init__(self, random, is_plain):
        self.random, self.is_plain = random, is_plain
        self.ids = {"surface": [], "solid": [], "part": [], "boundary": []}

    def name(self, kind):
        if self.random.random() < 0.2:
            return None
        self.ids[kind].append(f"{kind}{len(self.ids[kind])}")
        return self.ids[kind][-1]

    def held(self, name, kind, make, linked=0.35):
        may_link = name == "gml:surfaceMember" or not self.is_plain
        return tag(name, href=f"?{kind}") if may_link and self.random.random() < linked else tag(name, make())

    def polygon(self, face):
        return "\n" + gml.polygon(face, self.name("surface"))

    def aggregate(self, kind, members):
        return "\n" + tag(f"gml:{kind}", *members, id=None if self.is_plain else self.name("surface"))

    def shell(self):
        faces = self.random.choice(SHELLS)
        members = [self.held("gml:surfaceMember", "surface", lambda f=f: self.polygon(f), 0.04) for f in faces]
        if len(members) > 3 and self.random.random() < 0.4:
            members[:2] = [tag("gml:surfaceMember", self.aggregate("CompositeSurface", members[:2]))]
        return self.aggregate("CompositeSurface", members)

    def surface(self, depth=0):
        form = self.random.randrange(1 if depth > 1 else 3 if self.is_plain else 4)
        if form == 0:
            return self.polygon(self.random.choice(FACES))
        if form == 1:
            return self.shell()
        if form == 2:
            return self.aggregate("CompositeSurface", self.surfaces(depth + 1))
        base = self.held("gml:baseSurface", "surface", lambda: self.surface(depth + 1), 0.7)
        return tag("gml:OrientableSurface", base, orientation=self.random.choice("+-"), id=self.name("surface"))

    def surfaces(self, depth=0):
        count = self.random.randint(1, 3)
        return [self.held("gml:surfaceMember", "surface", lambda: self.surface(depth)) for _ in range(count)]

    def solid(self, depth=0):
        if depth < 2 and not self.is_plain and self.random.random() < 0.25:
            members = [self.held("gml:solidMember", "solid", lambda: self.solid(depth + 1)) for _ in range(2)]
            return tag("gml:CompositeSolid", *members, id=self.name("solid"))
        return "\n" + tag("gml:Solid", self.held("gml:exterior", "surface", self.shell), id=self.name("solid"))

    def boundary(self):
        kind = self.random.choice(["bldg:RoofSurface", "bldg:WallSurface"])
        surfaces = tag("bldg:lod2MultiSurface", self.aggregate("MultiSurface", self.surfaces()))
        return tag(kind, surfaces, id=self.name("boundary"))

    def content(self, is_part=False):
        form = self.random.randrange(4 if is_part or self.is_plain else 6)
        if form < 2:
            return self.held("bldg:lod2Solid", "solid", self.solid)
        if form == 2:
            return tag("bldg:lod3MultiSurface", self.aggregate("MultiSurface", self.surfaces()))
        if form == 3:
            return self.held("bldg:boundedBy", "boundary", self.boundary)
        if form == 4:
            template = self.random.choice(["#?solid", "#?surface", None]) or self.solid()
            return tag("bldg:lod2ImplicitRepresentation", implicit(template, (0, 0, 0)).replace("#?", "?"))

        def part():
            return tag("bldg:BuildingPart", self.content(True), id=self.name("part"))

        return self.held("bldg:consistsOfBuildingPart", "part", part)

    def features(self, with_ids):
        texts = [
            gml.building(*(self.content() for _ in range(self.random.randint(1, 2))), id=f"f{n}" if with_ids else None)
            for n in range(self.random.randint(2, 5))
        ]
        for kind, ids in self.ids.items():
            targets = ids * 10 + ["nothing"] * (not ids or not self.is_plain)
            for index, text in enumerate(texts):
                first, *rest = text.split(f'"?{kind}"')
                texts[index] = first + "".join(f'"#{self.random.choice(targets)}"{each}' for each in rest)
        return texts


def outcome(features, piece_size=split.CHUNK_BYTES, plain_reader=True):
    read_plain = GmlPiece._read_plain if plain_reader else lambda *_: None
    with mock.patch.object(split, "CHUNK_BYTES", piece_size), mock.patch.object(GmlPiece, "_read_plain", read_plain):
        report, batches = draw(gml.city(*features))
    assert [each for batch in batches for each in batch.findings] == [f for f in report.findings if f.geometry]
    states = {
        batch.features.id[row]: State(batch.states[row])
        for batch in batches
        for row in range(len(batch.features))
        if batch.features.parent[row] < 0
    }
    return report.findings, Counter(report.not_checked), report.counts, states


def wherever_it_stands(findings, not_checked, counts, states):
    def gist(finding):
        return finding.code, finding.feature, finding.part, frozenset(finding.polygons), finding.measured

    return Counter(map(gist, findings)), Counter(replace(each, line=0) for each in not_checked), counts, states


@settings(max_examples=2 * settings.default.max_examples)
@given(st.randoms(use_true_random=True), st.booleans(), st.booleans())
def test_links_give_the_same_verdict_however_the_file_is_read(random, is_plain, with_ids):
    features = Web(random, is_plain).features(with_ids)
    whole = outcome(features)
    assert outcome(features, 1) == whole
    assert outcome(features, random.randint(2000, 12_000), plain_reader=False) == whole
    if with_ids:
        shuffled = outcome(random.sample(features, len(features)), random.choice([1, split.CHUNK_BYTES]))
        assert wherever_it_stands(*shuffled) == wherever_it_stands(*whole)


@given(st.randoms(use_true_random=True))
def test_a_link_from_elsewhere_takes_no_error_away(random):
    web = Web(random, False)
    features = web.features(True)
    targets = [f"#{name}" for name in web.ids["surface"]] or ["#nothing"]
    shell = tag("gml:Solid", tag("gml:exterior", href=random.choice(targets)))
    users = [gml.generic(shell, "u1"), gml.generic(gml.composite_surface(random.choices(targets, k=2)), "u2")]

    def errors(texts):
        return [each for each in outcome(texts)[0] if each.severity == "error" and each.feature[0] == "f"]

    assert errors(features + users) == errors(features)
