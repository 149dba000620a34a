"""Every text for people has its German, with the same fields, and no translation is left over."""

import ast
import re
from pathlib import Path

from citygauge import i18n
from citygauge.rules import RULES

ROOT = Path(__file__).parents[1]
TEXT_ARGUMENTS = {"tr": [0], "later": [0], "ntr": [0, 1], "translate": [1]}


def source_texts():
    texts = {getattr(rule, key) for rule in RULES.values() for key in ("title", "demand", "cause", "remedy")}
    for folder in ("engine", "viewer", "app", "assets"):
        for path in (ROOT / folder).rglob("*.py"):
            for call in (node for node in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(node, ast.Call)):
                places = TEXT_ARGUMENTS.get(getattr(call.func, "id", None) or getattr(call.func, "attr", None), [])
                given = [call.args[place] for place in places if place < len(call.args)]
                assert not any(isinstance(each, ast.JoinedStr) for each in given), f"{path}:{call.lineno}"
                texts |= {each.value for each in given if isinstance(each, ast.Constant)}
    return texts


def test_every_text_is_translated_and_no_translation_is_left_over():
    texts, german = source_texts(), i18n.catalogue("de")
    assert sorted(texts - german.keys()) == []
    assert sorted(german.keys() - texts) == []


def test_translations_have_the_same_fields():
    def fields(text):
        return set(re.findall(r"\{\w*\}|%\w", text))

    assert [text for text, german in i18n.catalogue("de").items() if fields(text) != fields(german)] == []


def test_german_numbers_have_a_decimal_comma():
    i18n.set_language("de")
    assert (i18n.length(0.0108), i18n.number(12345)) == ("10,8 mm", "12.345")
