"""`citygauge rules`."""

import shutil
import textwrap

from citygauge.i18n import tr
from citygauge.model.settings import Severity
from citygauge.rules import RULES, Rule
from citygauge_app.cli.console import CallError


def show_rules(code: str | None) -> int:
    if code is None:
        for rule in RULES.values():
            print(f"{rule.code}  {_severity(rule):8} {tr(rule.title)}")
        return 0
    matches = [rule for rule in RULES.values() if code.upper() in (str(rule.code), rule.name)]
    if not matches:
        raise CallError(tr("There is no rule {code}. “citygauge rules” lists them.", code=code))
    rule, width = matches[0], min(100, max(40, shutil.get_terminal_size().columns))
    print(f"{rule.code}  {tr(rule.title)}")
    print(" · ".join(filter(None, [rule.name, _severity(rule), rule.source])))
    for heading, text in (
        (tr("The rule"), rule.demand),
        (tr("Usual cause"), rule.cause),
        (tr("How to mend it"), rule.remedy),
    ):
        print(f"\n{heading}\n{textwrap.fill(tr(text), width, initial_indent='  ', subsequent_indent='  ')}")
    return 0


def _severity(rule: Rule) -> str:
    return tr("error") if rule.severity is Severity.ERROR else tr("warning")
