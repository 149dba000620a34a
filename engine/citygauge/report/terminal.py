"""The report as a summary for the terminal."""

import re
from collections import Counter, defaultdict
from typing import TextIO

from citygauge.i18n import ntr, number, tr
from citygauge.model.codes import Code
from citygauge.model.delivery import Assessment
from citygauge.model.findings import FileReport, Finding, Novelty
from citygauge.model.settings import Settings, Severity
from citygauge.report.digest import by_remedy_and_message, count_marks, culprit_place, marks_in_words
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


def _with_marks(text: str, counts: Counter[str]) -> str:
    return f"{text} ({words})" if (words := marks_in_words(counts)) else text


def _needs_a_look(finding: Finding) -> bool:
    return not finding.excused or finding.lapsed is not None


def _by_mark(findings: list[Finding]) -> dict[str, list[Finding]]:
    """Under a heading for each mark, those that count first. Findings without a mark have the heading ""."""
    groups = defaultdict(list)
    for each in sorted(findings, key=lambda each: (each.excused, each.accepted is not None, each.lapsed is None)):
        if each.accepted is not None:
            heading = tr("Accepted: {reason}", reason=plain(each.accepted))
        elif each.lapsed is not None:
            heading = tr("Grown since it was accepted: {reason}", reason=plain(each.lapsed))
        else:
            heading = tr("Known from the last delivery") if each.novelty is Novelty.KNOWN else ""
        groups[heading].append(each)
    return groups


class TerminalWriter:
    def __init__(
        self, stream: TextIO, settings: Settings, colour: bool = False, show_all: bool = False, assessed: bool = False
    ) -> None:
        """If the findings are `assessed`, the room for details goes to files with some that are not excused."""
        self._stream, self._settings, self._colour, self._show_all = stream, settings, colour, show_all
        self._totals: Counter[str] = Counter()
        self._by_rule: dict[tuple[Severity, int], Counter[str]] = defaultdict(Counter)
        self._assessed, self._detailed, self._after_a_line, self._abridged = assessed, 0, False, False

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
        by_rule: dict[tuple[Severity, int], list[Finding]] = defaultdict(list)
        for finding in file.findings:
            by_rule[finding.severity, finding.code].append(finding)
        of_rule = {key: Counter(all=len(findings)) for key, findings in by_rule.items()}
        for key, own in of_rule.items():
            if self._assessed:
                own += count_marks(by_rule[key])
                totals[f"open {key[0]}"] += sum(not each.excused for each in by_rule[key])
            self._by_rule[key] += own
            totals += own
        self._totals += totals
        name = self._styled(plain(file.path), "bold")
        is_settled = self._assessed and not any(map(_needs_a_look, file.findings))
        shown = self._totals["files"] - 1 if is_settled else self._detailed
        if shown >= _DETAILED_FILES and not self._show_all:
            self._abridged |= bool(file.findings)
            self._after_a_line = True
            self._say(f"{name}  {self._verdict(totals)}")
            self._examples(by_rule.get((Severity.ERROR, Code.UNREADABLE_FILE), []))
            return
        self._detailed += not is_settled
        self._say("\n" * self._after_a_line + name)
        self._after_a_line = False
        if file.format:
            self._say(
                "  " + self._styled(plain(" · ".join(filter(None, [file.format, file.crs, file.crs_note]))), "dim")
            )
        for key in sorted(by_rule):
            self._rule(*key, of_rule[key])
            (self._marked_examples if self._assessed else self._examples)(by_rule[key])
        for reason, count in Counter(entry.reason for entry in file.not_checked).most_common():
            self._say("  " + tr("Not checked ({n}×): {reason}", n=number(count), reason=plain(reason)))
        self._say(f"  {self._verdict(totals)}\n")

    def _rule(self, severity: Severity, code: int, counts: Counter[str]) -> None:
        word, style = (tr("error"), "red") if severity is Severity.ERROR else (tr("warning"), "yellow")
        times = _with_marks(f"{number(counts['all'])}×", counts)
        self._say(f"  {self._styled(f'{word} {code}', style)}  {tr(RULES[code].title)}  {times}")

    def _marked_examples(self, findings: list[Finding]) -> None:
        for heading, own in _by_mark(findings).items():
            is_listed = self._show_all or _needs_a_look(own[0])
            if heading and (is_listed or own[0].accepted is not None):  # the rule's line has counted the known
                style = "dim" if own[0].lapsed is None else "yellow"
                self._say("    " + self._styled(f"{heading}  {number(len(own))}×", style))
            if is_listed:
                self._examples(own)
            else:
                self._abridged = True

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
        word = _with_marks(word, totals)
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

    def _assessment(self, assessment: Assessment) -> None:
        if assessment.baseline is not None:
            name = self._styled(tr("Against {name}", name=plain(assessment.baseline)), "bold")
            counts = assessment.new, assessment.known, len(assessment.gone)
            new, known, gone = map(number, counts)
            self._say(f"{name}  " + tr("{new} new, {known} known, {gone} gone.", new=new, known=known, gone=gone))
            self._gone(assessment)
        for remark in assessment.remarks:
            self._say("  " + self._styled(plain(remark), "yellow"))
        if assessment.review is not None:
            name = self._styled(tr("Review {name}", name=plain(assessment.review)), "bold")
            accepted, lapsed = number(assessment.accepted), number(assessment.lapsed)
            self._say(f"{name}  " + tr("{accepted} accepted, {lapsed} lapsed.", accepted=accepted, lapsed=lapsed))
        self._say(self._what_counts(assessment) + "\n")

    def _gone(self, assessment: Assessment) -> None:
        by_code = defaultdict(list)
        for each in assessment.gone:
            by_code[each.finding.code].append(each)
        for code, gone in sorted(by_code.items()):
            self._say("  " + tr("gone {code}", code=code) + f"  {tr(RULES[code].title)}  {number(len(gone))}×")
            self._abridged |= not self._show_all
            for path, finding in gone if self._show_all else ():
                place = ", ".join(filter(None, [plain(path), _place(finding)]))
                self._say(f"      {self._styled(place + ':', 'dim')} {plain(finding.message)}")

    def _what_counts(self, assessment: Assessment) -> str:
        errors, warnings = (self._totals[f"open {each}"] for each in (Severity.ERROR, Severity.WARNING))
        if assessment.review is None:
            some, none = ntr("{n} error is new.", "{n} errors are new.", errors), tr("No error is new.")
            warned = ntr("{n} warning is new.", "{n} warnings are new.", warnings)
        elif assessment.baseline is None:
            some = ntr("{n} error is not accepted.", "{n} errors are not accepted.", errors)
            none = tr("No error is left to accept.")
            warned = ntr("{n} warning is not accepted.", "{n} warnings are not accepted.", warnings)
        else:
            some = ntr("{n} error is new and not accepted.", "{n} errors are new and not accepted.", errors)
            none = tr("No new error is left to accept.")
            warned = ntr("{n} warning is new and not accepted.", "{n} warnings are new and not accepted.", warnings)
        skipped = self._totals["skipped"]
        sentences = [self._styled(some, "red") if errors else self._styled(none, "yellow" if skipped else "green")]
        sentences += [warned] if warnings else []
        if skipped:
            sentences.append(self._styled(tr("Not all was checked ({n}×).", n=number(skipped)), "yellow"))
        return " ".join(sentences)

    def finish(self, assessment: Assessment | None = None) -> None:
        if self._totals["files"] > 1:
            self._say(
                "\n" * self._after_a_line + self._styled(tr("All {n} files", n=number(self._totals["files"])), "bold")
            )
            for key, counts in sorted(self._by_rule.items()):
                self._rule(*key, counts)
            self._say(f"  {self._verdict(self._totals)}\n")
        if assessment and assessment.is_used:
            self._assessment(assessment)
        notes = [tr("Profile: {name}.", name=plain(self._settings.profile))]
        if self._totals["schema_checked"] < self._totals["files"]:
            notes.append(tr("The XML schema was not checked."))
        if self._abridged:
            notes.append(tr("--all lists every finding."))
        if self._by_rule:
            notes.append(tr("“citygauge rules CODE” says how to mend one."))
        self._say(self._styled(" ".join(notes), "dim"))
