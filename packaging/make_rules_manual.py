"""Write docs/rules.md from the catalogue, and with --pictures [CODE...] render pictures from the tests' examples."""

import importlib
import sys
import tempfile
from pathlib import Path

from citygauge.profiles import make_settings
from citygauge.rules import RULES, Rule
from citygauge.run import pipeline

ROOT = Path(__file__).resolve().parent.parent
PICTURES = ROOT / "docs" / "images" / "rules"
PREFACE = """# Rules

<!-- Written by packaging/make_rules_manual.py from engine/citygauge/rules.toml. -->

`citygauge rules CODE` prints the same. [How the checks judge](checks.md) gives the tolerances and maps the guide's
clauses to these codes. A code never changes its meaning. Codes 101 to 308 keep the numbers of the OGC CityGML Quality
Interoperability Experiment where it has the rule, and 401 to 405, 501 to 503 and 601 those of val3dity.
"""


def _section(rule: Rule) -> str:
    facts = " · ".join(filter(None, [f"`{rule.name}`", rule.severity.value, rule.source]))
    picture = f"![{rule.title}](images/rules/{rule.code}.png)"
    texts = rule.demand, f"**Usual cause.** {rule.cause}", f"**Remedy.** {rule.remedy}"
    return "\n\n".join([f"## {rule.code} {rule.title}", facts, picture, *texts]) + "\n"


def manual() -> str:
    return "\n".join([PREFACE, *map(_section, RULES.values())])


def render_pictures(codes: list[int]) -> None:
    from PIL import Image

    from citygauge_app.export import finding_pictures

    sys.path.insert(0, str(ROOT / "tests"))
    examples = importlib.import_module("examples")
    PICTURES.mkdir(parents=True, exist_ok=True)
    with finding_pictures((720, 500)) as draw, tempfile.TemporaryDirectory() as folder:
        for code in codes:
            path, options = examples.write_example(code, Path(folder))
            draw(list(pipeline.run([path], make_settings(**options))), code, target := PICTURES / f"{code}.png")
            Image.open(target).convert("RGB").quantize(96).save(target, optimize=True)


if __name__ == "__main__":
    (ROOT / "docs" / "rules.md").write_text(manual(), "utf-8", newline="\n")
    if "--pictures" in sys.argv:
        render_pictures([int(each) for each in sys.argv if each.isdigit()] or list(RULES))
