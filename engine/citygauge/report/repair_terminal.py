"""The report of a repair as a summary for the terminal."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from citygauge.i18n import length, ntr, number, tr
from citygauge.model.codes import Code
from citygauge.model.repairs import Action, FileRepair, RepairReport
from citygauge.report.repair_digest import errors_by_rule, errors_in
from citygauge.report.terminal import plain, styled
from citygauge.rules import RULES

_EXAMPLES = 3  # features named for each reason
_DETAILED_FILES = 5  # of more than these, each gets one line


def repair_summary(report: RepairReport, output: str | None, colour: bool = False) -> str:
    """`output` is None if nothing was written."""
    return "\n".join(_Summary(colour).lines(report.files, output))


class _Summary:
    def __init__(self, colour: bool) -> None:
        self._colour = colour

    def _styled(self, text: str, style: str) -> str:
        return styled(text, style) if self._colour else text

    def lines(self, files: Sequence[FileRepair], output: str | None) -> Iterator[str]:
        is_detailed = len(files) <= _DETAILED_FILES
        for file in files:
            name = self._styled(plain(file.path), "bold")
            if file.refused:
                yield name
                yield from self._refusal(file)
            elif is_detailed:
                yield name
                yield from self._details([file])
            else:
                yield f"{name}  {self._verdict([file])}"
            yield from (f"  {self._styled(plain(note), 'yellow')}" for note in file.notes)
            if is_detailed:
                yield ""
        if len(files) > 1:
            yield "\n" * (not is_detailed) + self._styled(tr("All {n} files", n=number(len(files))), "bold")
            yield from self._details(files)
            yield ""
        yield tr("Written to {path}", path=plain(output)) if output else tr("No copy was written.")

    def _refusal(self, file: FileRepair) -> Iterator[str]:
        for finding in file.findings:
            if finding.code == Code.UNREADABLE_FILE:
                place = tr("line {n}", n=finding.line) + ": " if finding.line else ""
                word = self._styled(f"{tr('error')} {finding.code}", "red")
                yield f"  {word}  {place}{plain(finding.message)}"

    def _details(self, files: Sequence[FileRepair]) -> Iterator[str]:
        features = [feature for file in files for feature in file.features]
        if codes := errors_by_rule(files):
            titles = {code: f"{code}  {tr(RULES[code].title)}" for code in codes}
            width = max(map(len, titles.values()))
            yield self._styled(f"  {'':{width}}{tr('before'):>10}{tr('after'):>10}", "dim")
            for code, (before, after) in codes.items():
                left = self._styled(f"{number(after):>10}", "red" if after else "green")
                yield f"  {titles[code]:{width}}{number(before):>10}{left}"
        if solids := sum(mend.action is Action.ADD_SOLID for each in features for mend in each.edits):
            yield "  " + ntr("{n} solid was added.", "{n} solids were added.", solids)
        farthest = max(features, key=lambda each: each.largest_move, default=None)
        if farthest and farthest.largest_move:
            name = plain(farthest.feature or tr("a feature without an id"))
            yield "  " + tr("Largest move: {length}, in {name}.", length=length(farthest.largest_move), name=name)
        elif any(each.edits for each in features):
            yield "  " + tr("No point was moved.")
        left_for = defaultdict[str, list[str]](list)
        for each in features:
            for reason in each.reasons:
                left_for[reason].append(plain(each.feature or tr("a feature without an id")))
        for reason, names in sorted(left_for.items(), key=lambda pair: -len(pair[1])):
            yield "  " + tr("Left ({n}×): {reason}", n=number(len(names)), reason=plain(reason))
            shown = ", ".join(names[:_EXAMPLES])
            if len(names) > _EXAMPLES:
                shown = tr("{names} and {count} more", names=shown, count=number(len(names) - _EXAMPLES))
            yield "      " + self._styled(shown, "dim")
        yield f"  {self._verdict(files)}"

    def _verdict(self, files: Sequence[FileRepair]) -> str:
        left = sum(file.after.errors for file in files)
        faulty = [each for file in files for each in file.features if errors_in(each.before)]
        if left:
            words = [self._styled(ntr("{n} error is left.", "{n} errors are left.", left), "red")]
        else:
            words = [self._styled(tr("No error is left.") if faulty else tr("No errors") + ".", "green")]
        if faulty:
            mended = number(sum(not errors_in(each.after) for each in faulty))
            words.append(
                ntr(
                    "Mended: {mended} of {n} faulty feature.",
                    "Mended: {mended} of {n} faulty features.",
                    len(faulty),
                    mended=mended,
                )
            )
        if unchecked := sum(file.after.unchecked_features for file in files):
            words.append(tr("{n} not fully checked", n=number(unchecked)) + ".")
        return " ".join(words)
