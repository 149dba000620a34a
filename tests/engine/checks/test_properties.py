"""Random solids: a verdict depends on neither place nor order, and a planted fault is found where it is."""

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

import gml
from checking import check, findings
from shapes import circle, flipped, prism, turned

SEEDS = st.integers(0, 2**31)


def random_solid(seed):
    """A star-shaped building, with a courtyard or a pointed roof; turned, moved, shuffled, its rings restarted."""
    random = np.random.default_rng(seed)
    count = int(random.integers(5, 14))
    outline = list(map(tuple, np.array(circle(count)) * random.uniform(0.5, 2, (count, 1))))
    faces = prism(outline, holes=[circle(4, 2)[::-1]] * (seed % 3 == 0))
    if seed % 3 == 1:
        (roof,) = faces.pop(1)
        faces += [[[a, b, (0, 0, 14)]] for a, b in zip(roof, [*roof[1:], roof[0]], strict=True)]
    starts = iter(random.integers(1, 3, 99))
    faces = [
        [ring[(start := next(starts)) :] + ring[:start] for ring in faces[n]] for n in random.permutation(len(faces))
    ]
    return turned(faces, seed)


@given(SEEDS, st.booleans())
def test_valid_solid_stays_valid(seed, linked):
    faces = random_solid(seed)
    if linked:
        report = check(gml.solid([f"#p{n}" for n in range(len(faces))]), gml.multi_surface(faces))
    else:
        report = check(gml.solid(faces))
    assert (report.counts.errors, report.not_checked, report.counts.polygons) == (0, (), len(faces))


@settings(max_examples=60)
@given(SEEDS, st.sampled_from([102, 103, 203, 302, 304, 307]), st.data())
def test_planted_fault_is_found_on_its_polygon(seed, code, data):
    faces = random_solid(seed)
    index = data.draw(st.sampled_from([n for n, face in enumerate(faces) if len(face) == 1 and len(face[0]) > 3]))
    (ring,), name = faces[index], f"p{index}"
    neighbours = {
        f"p{n}" for n, face in enumerate(faces) if n != index and len(set(ring) & set(face[0] + face[-1])) > 1
    }
    if code == 203:
        normal = np.cross(*np.subtract(ring[1:3], ring[0]))
        moved = tuple(ring[0] + 0.5 * normal / np.linalg.norm(normal))
        faces = [[[moved if point == ring[0] else point for point in each] for each in face] for face in faces]
        assert (name,) in [each.polygons for each in findings(gml.solid(faces)) if each.code == 203]
        return
    planted, named = {
        102: ([[ring[0], *ring]], {name}),
        103: (gml.polygon([ring], name, close=False), {name}),
        302: (gml.multi_surface([]), neighbours),
        304: (gml.composite_surface([[ring], [ring]], "twin"), neighbours | {"twin0", "twin1"}),
        307: (flipped([ring]), {name}),
    }[code]
    faces[index] = planted
    errors = [each for each in findings(gml.solid(faces)) if each.severity == "error"]
    assert [(each.code, set(each.polygons)) for each in errors] == [(code, named)]
