"""The report as a summary for the terminal."""

import re
from collections import Counter, defaultdict
from typing import TextIO

from citygauge.i18n import ntr, number, tr
from citygauge.model.codes import Code
from citygauge.model.findings import FileReport, Finding
from citygauge.model.settings import Settings, Severity
from citygauge.report.digest import by_remedy_and_message, culprit_place
from citygauge.rules import RULES

_EXAMPLES = 3  # findings shown for each rule
_DETAILED_FILES = 5  # after these, a file gets one line
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_STYLES = {"bold": "1", "dim": "2", "red": "1;31", "green": "1;32", "yellow": "1;33"}


def plain(text: str) -> str:
    """Text from a file, unable to steer the terminal."""
    return _CONTROL.sub(lambda match: ascii(match[0])[1:-1], text)


def styled(text: str, style: str) -> str:
    return f"\x1b[{_STYLES[style]}m{text}\x1b[0m"


def _place(finding: Finding) -> str:
    line = tr("line {n}", n=finding.line) if finding.line else None
    return plain(", ".join(filter(None, [line, finding.feature])))


class TerminalWriter:
    def __init__(self, stream: TextIO, settings: Settings, colour: bool = False, show_all: bool = False) -> None:
        self._stream, self._settings, self._colour, self._show_all = stream, settings, colour, show_all
        self._totals: Counter[str] = Counter()
        self._by_rule: Counter[tuple[Severity, int]] = Counter()
        self._abridged = False

    def _styled(self, text: str, style: str) -> str:
        return styled(text, style) if self._colour else text

    def _say(self, text: str = "") -> None:
        self._stream.write(text + "\n")

    def add(self, file: FileReport) -> None:
        counts = file.counts
        totals = Counter(
            files=1,
            features=counts.features,
            invalid=counts.invalid_features,
            warned=counts.warned_features,
            unchecked=counts.unchecked_features,
            valid=counts.valid_features,
            polygons=counts.polygons,
            errors=counts.errors,
            warnings=counts.warnings,
            skipped=len(file.not_checked),
            schema_checked=file.schema_checked,
        )
        self._totals += totals
        by_rule: dict[tuple[Severity, int], list[Finding]] = defaultdict(list)
        for finding in file.findings:
            by_rule[finding.severity, finding.code].append(finding)
        self._by_rule.update({key: len(findings) for key, findings in by_rule.items()})
        name = self._styled(plain(file.path), "bold")
        if self._totals["files"] > _DETAILED_FILES and not self._show_all:
            self._abridged |= bool(file.findings)
            self._say(f"{name}  {self._verdict(totals)}")
            self._examples(by_rule.get((Severity.ERROR, Code.UNREADABLE_FILE), []))
            return
        self._say(name)
        if file.format:
            self._say(
                "  " + self._styled(plain(" · ".join(filter(None, [file.format, file.crs, file.crs_note]))), "dim")
            )
        for key in sorted(by_rule):
            self._rule(*key, len(by_rule[key]))
            self._examples(by_rule[key])
        for reason, count in Counter(entry.reason for entry in file.not_checked).most_common():
            self._say("  " + tr("Not checked ({n}×): {reason}", n=number(count), reason=plain(reason)))
        self._say(f"  {self._verdict(totals)}\n")

    def _rule(self, severity: Severity, code: int, count: int) -> None:
        word, style = (tr("error"), "red") if severity is Severity.ERROR else (tr("warning"), "yellow")
        self._say(f"  {self._styled(f'{word} {code}', style)}  {tr(RULES[code].title)}  {number(count)}×")

    def _examples(self, findings: list[Finding]) -> None:
        shown = findings if self._show_all else findings[:_EXAMPLES]
        for remedy, messages in by_remedy_and_message(shown).items():
            for message, indices in messages.items():
                self._message(message, [shown[index] for index in indices])
            self._say("      " + self._styled("→ " + plain(remedy), "dim"))
        if len(shown) < len(findings):
            self._abridged = True
            self._say("      " + self._styled(tr("and {n} more", n=number(len(findings) - len(shown))), "dim"))

    def _message(self, message: str, findings: list[Finding]) -> None:
        """After its place, or once above all its places."""
        if len(findings) > 1:
            self._say(f"      {plain(message)}")
            for finding in findings:
                if place := ", ".join(filter(None, [_place(finding), plain(culprit_place(finding))])):
                    self._say(f"        {self._styled(place, 'dim')}")
            return
        place, culprit = _place(findings[0]), plain(culprit_place(findings[0]))
        self._say(f"      {self._styled(place + ':', 'dim') + ' ' if place else ''}{plain(message)}")
        if culprit:
            self._say(f"        {self._styled(culprit, 'dim')}")

    def _verdict(self, totals: Counter[str]) -> str:
        if totals["errors"]:
            word = self._styled(ntr("{n} error", "{n} errors", totals["errors"]), "red")
        elif totals["skipped"]:
            word = self._styled(tr("No errors, but not all was checked"), "yellow")
        else:
            word = self._styled(tr("No errors"), "green")
        if totals["warnings"]:
            word += ", " + ntr("{n} warning", "{n} warnings", totals["warnings"])
        if not totals["features"]:
            return word + "."
        states = [
            tr("{n} with errors", n=number(totals["invalid"])) if totals["invalid"] else "",
            tr("{n} not fully checked", n=number(totals["unchecked"])) if totals["unchecked"] else "",
            tr("{n} with warnings only", n=number(totals["warned"])) if totals["warned"] else "",
            tr("{n} valid", n=number(totals["valid"])),
        ]
        features, polygons = (
            ntr("{n} feature", "{n} features", totals["features"]),
            ntr("{n} polygon", "{n} polygons", totals["polygons"]),
        )
        return f"{word}. {features} ({', '.join(filter(None, states))}), {polygons}."

    def finish(self) -> None:
        if self._totals["files"] > 1:
            self._say(
                "\n" * (self._totals["files"] > _DETAILED_FILES and not self._show_all)
                + self._styled(tr("All {n} files", n=number(self._totals["files"])), "bold")
            )
            for key, count in sorted(self._by_rule.items()):
                self._rule(*key, count)
            self._say(f"  {self._verdict(self._totals)}\n")
        notes = [tr("Profile: {name}.", name=plain(self._settings.profile))]
        if self._totals["schema_checked"] < self._totals["files"]:
            notes.append(tr("The XML schema was not checked."))
        if self._abridged:
            notes.append(tr("--all lists every finding."))
        if self._by_rule:
            notes.append(tr("“citygauge rules CODE” says how to mend one."))
        self._say(self._styled(" ".join(notes), "dim"))
