from hypothesis import given, settings
from hypothesis import strategies as st

from citygauge.read.files.store import Store
from citygauge.write.hunks import Hunk, Hunks
from citygauge.write.workspace import TextPatch


def hunks_of(text, before, after, codec="utf-8"):
    return Hunks(Store(text, len(text)), codec).between(before, after)


def patched(text, patches):
    for start, end, new in reversed(patches):
        text = text[:start] + new + text[end:]
    return text.decode()


@st.composite
def states(draw):
    """Numbered words, so that a hunk's text stands in one place only."""
    gap = draw(st.sampled_from([b"\n", b" ", b"],", b"<a>"]))
    text = b"".join(b"%05d" % n + gap for n in range(3000))
    places = st.integers(0, len(text)) | st.integers(0, 60)
    shared = sorted(draw(st.lists(places, max_size=12)))

    def side(cuts):
        pairs = zip(cuts[::2], cuts[1::2], strict=False)
        texts = st.sampled_from([b"", b"x\n"])
        return [TextPatch(*pair, draw(texts) and b"(%d)\n" % n) for n, pair in enumerate(pairs) if draw(st.booleans())]

    return text, side(shared), side(shared if draw(st.booleans()) else sorted(draw(st.lists(places, max_size=8))))


@given(states())
@settings(max_examples=150, derandomize=True, deadline=None)
def test_applying_the_hunks_gives_the_text_after(state):
    text, before, after = state
    rest, result = patched(text, before), ""
    for hunk in hunks_of(text, before, after):
        at = rest.index(hunk.before)
        result, rest = result + rest[:at] + hunk.after, rest[at + len(hunk.before) :]
    assert result + rest == patched(text, after)


def test_a_hunk_has_some_lines_round_it_and_the_inputs_line():
    text = b"".join(b"line %d\n" % n for n in range(1, 30001))
    at, earlier = text.index(b"line 25000"), TextPatch(0, 0, b"more\nlines\n")
    lines = "".join(f"line {n}\n" for n in range(24994, 25007))
    assert hunks_of(text, [earlier], [earlier, TextPatch(at, at + 4, b"row")]) == [
        Hunk(24994, lines, lines.replace("line 25000", "row 25000"))
    ]


def test_one_long_line_is_cut_at_tags_and_read_in_its_codec():
    text = "<a>Straße</a>".encode("cp1252") * 10000
    ((line, before, after),) = hunks_of(text, [], [TextPatch(65003, 65009, b"Weg")], "cp1252")
    assert (line, after.count("<a>Weg</a>"), before.replace("<a>Straße</a>", "")) == (1, 1, "")
    assert len(before) < 3100


def test_a_patch_that_changes_nothing_gives_no_hunk():
    assert hunks_of(b"abc", [], [TextPatch(1, 2, b"b")]) == []
