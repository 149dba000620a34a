"""A bench as the window works it, and towns with things to mend."""

import json
from pathlib import Path

import citygauge
import gml
from citygauge.mend.wishes import Wishes
from citygauge.model.settings import Settings
from citygauge.run import pipeline
from citygauge.run.bench.bench import Bench
from citygauge.run.bench.saving import save_copy
from citygauge.run.bench.states import FeatureKey
from gml import tag
from shapes import UTM, box, flipped, inside_out, mapped, moved

CUBE = box()
FAULTS = {
    "sound": CUBE,
    "turned": [flipped(CUBE[0]), *CUBE[1:]],
    "open": CUBE[:-1],
    "inside out": inside_out(CUBE),
    "bent": mapped(CUBE, lambda point: (10, 10, 10.06) if (point == 10).all() else point),
    "doubled point": [[[CUBE[0][0][0], *CUBE[0][0]]], *CUBE[1:]],
    "doubled point and turned": [[[CUBE[0][0][0], *CUBE[0][0]]], flipped(CUBE[1]), *CUBE[2:]],
    "open and turned": [flipped(CUBE[0]), *CUBE[1:-1]],
}


def shape(fault, place=0):
    return moved(moved(FAULTS[fault], (30 * place, 0, 0)), UTM)


def house(name, fault, place=0):
    return gml.house(shape(fault, place), name, f"{name}_")


def town(*faults):
    """The houses are B0, B1 and so on."""
    return gml.city(*(house(f"B{n}", fault, n) for n, fault in enumerate(faults)))


def json_town(*faults):
    vertices, objects = {}, {}

    def index(point):
        return vertices.setdefault(tuple(round(value * 1000) for value in point), len(vertices))

    for n, fault in enumerate(faults):
        shell = [[list(map(index, ring)) for ring in face] for face in shape(fault, n)]
        objects[f"B{n}"] = {"type": "Building", "geometry": [{"type": "Solid", "lod": "2", "boundaries": [shell]}]}
    head = {"type": "CityJSON", "version": "2.0", "transform": {"scale": [0.001] * 3, "translate": [0, 0, 0]}}
    return json.dumps({**head, "CityObjects": objects, "vertices": list(vertices)})


def sharing_a_shell(fault):
    shell = tag("gml:exterior", gml.composite_surface(shape(fault), "s", id="shell"))
    return [
        gml.generic(tag("gml:Solid", shell), "owner"),
        gml.generic(tag("gml:Solid", tag("gml:exterior", href="#shell")), "user"),
    ]


def sharing_a_template(fault):
    def placing(name, template):
        anchor = tag("referencePoint", tag("gml:Point", tag("gml:pos", "458000 5438000 100")))
        placed = tag("gen:lod2ImplicitRepresentation", tag("ImplicitGeometry", template, anchor))
        return tag("gen:GenericCityObject", placed, id=name)

    return [
        placing("first", tag("relativeGMLGeometry", gml.solid(FAULTS[fault], prefix="t", id="tree"))),
        placing("second", tag("relativeGMLGeometry", href="#tree")),
    ]


def written(folder, content, name="in.gml"):
    path = Path(folder, name)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def by_command_line(path, **options):
    out = path.with_name("repaired-" + path.name)
    citygauge.repair(path, out, **options)
    return out.read_bytes()


def errors_in(path):
    files = citygauge.validate(path).files
    return sorted((each.feature, each.code) for file in files for each in file.findings if each.severity == "error")


class Mender:
    """It keeps every attempt that found something."""

    def __init__(self, path):
        self.path, self.bench, self.states = path, Bench(Settings()), {}
        for _ in pipeline.run([str(path)], Settings(), keep=self.bench.keep):
            pass

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.bench.close()

    def key(self, name):
        checked = self.bench.models[0].checked
        return FeatureKey(0, int(checked.places.offsets[list(checked.survey.ids).index(name)]))

    def wanted(self, **options):
        return self.bench.wanted(Wishes(Settings(), **options))

    def mend(self, keys=None, **options):
        clusters, refusals = self.bench.clusters_of(self.wanted(**options) if keys is None else keys)
        assert not refusals
        attempts = self.bench.mend(clusters, self.states, Wishes(Settings(), **options), lambda _: None)
        self.states.update({each.after.cluster: each.after for each in attempts if each.after})
        return attempts

    def edit(self, name, edit):
        after = self.bench.edit(self.key(name), edit, self.states).after
        self.states[after.cluster] = after
        return after

    @property
    def copy(self):
        return self.path.with_name("copy-" + self.path.name)

    def save(self, target=None, tell=lambda _: None):
        return save_copy(self.bench, self.states, str(self.path), str(target or self.copy), tell)

    def saved(self):
        self.save()
        return self.copy.read_bytes()
