"""What someone should know before they trust the counts of a comparison."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from citygauge.delivery.baseline import Baseline
from citygauge.delivery.homes import steps_of
from citygauge.delivery.traces import can_be_excused
from citygauge.i18n import later, ntr, number, quantity, tr
from citygauge.model.delivery import FiledFinding
from citygauge.model.findings import NotChecked
from citygauge.model.settings import Settings, Severity
from citygauge.rules import RULES, severity_of

_MOST_NAMES = 5
_UNITS = {"snap_tol": "m", "planarity_tol": "m", "fold_tol": "deg"}
_LEVELS = {Severity.ERROR: later("error"), Severity.WARNING: later("warning"), None: later("switched off")}


def on_settings(before: Settings, now: Settings) -> Iterator[str]:
    """A profile's name and the schemas' folder do not matter, only what they hold."""
    changes = []
    for key in (*_UNITS, "planarity", "crs", "axis_order"):
        if (old := getattr(before, key)) != (new := getattr(now, key)):
            changes.append((key, _setting(key, old), _setting(key, new)))
    if bool(before.schemas) != bool(now.schemas):
        changes.append(("schemas", _setting("schemas", before.schemas), _setting("schemas", now.schemas)))
    for code in RULES:
        if (old := severity_of(code, before)) != (new := severity_of(code, now)):
            changes.append((tr("rule {code}", code=code), tr(_LEVELS[old]), tr(_LEVELS[new])))
    if changes:
        listed = "; ".join(tr("{key} was {old} and is {new}", key=key, old=old, new=new) for key, old, new in changes)
        yield tr("The last delivery was checked with other settings: {changes}.", changes=listed)


def _setting(key: str, value: str | float | None) -> str:
    if value is None:
        return tr("not set")
    return value if isinstance(value, str) else quantity(value, _UNITS[key], digits=9)


def on_files(
    baseline: Baseline,
    gone: Sequence[FiledFinding],
    later_paths: Mapping[str, str],
    unreadable: set[str],
) -> Iterator[str]:
    """`later_paths` has the present path of each earlier file that is still there."""
    paths = dict.fromkeys([*(file.path for file in baseline.files), *(each.path for each in baseline.findings)])
    lost = Counter(each.path for each in gone)
    had_findings = {each.path for each in baseline.findings}
    # One whose findings all turned up elsewhere was split, or joined to another.
    if missing := [path for path in paths if path not in later_paths and (lost[path] or path not in had_findings)]:
        yield ntr(
            "{n} file of the last delivery is missing, or was not recognised under a new name: {names}.",
            "{n} files of the last delivery are missing, or were not recognised under new names: {names}.",
            len(missing),
            names=_names(missing),
        ) + _not_mended(sum(lost[path] for path in missing))
    if broken := [path for path in paths if later_paths.get(path) in unreadable and lost[path]]:
        yield ntr(
            "{n} file cannot be read in full now: {names}.",
            "{n} files cannot be read in full now: {names}.",
            len(broken),
            names=_names(broken),
        ) + _not_mended(sum(lost[path] for path in broken))
    if unread := list(dict.fromkeys(path for path, each in baseline.findings if not can_be_excused(each))):
        yield tr("Not read in full last time, so that old findings may count as new: {names}.", names=_names(unread))
    if any(file.left_out > 0 for file in baseline.files):
        yield tr("The last delivery's report lists only some of its findings, so the others count as new.")
    if baseline.unknown_codes:
        codes = ", ".join(map(str, baseline.unknown_codes))
        yield tr("The last delivery has findings of rules that this version does not check: {codes}.", codes=codes)


def _names(paths: Sequence[str]) -> str:
    names = ", ".join(steps_of(path)[-1] or path for path in paths[:_MOST_NAMES])
    more = len(paths) - _MOST_NAMES
    return tr("{names} and {count} more", names=names, count=number(more)) if more > 0 else names


def _not_mended(count: int) -> str:
    if not count:
        return ""
    return " " + ntr(
        "{n} finding there counts as gone, but is not known to be mended.",
        "{n} findings there count as gone, but are not known to be mended.",
        count,
    )


def on_unchecked(baseline: Baseline, gone: Sequence[FiledFinding], skipped: Sequence[NotChecked]) -> Iterator[str]:
    before = sum(file.not_checked for file in baseline.files)
    if baseline.files and len(skipped) > before:
        yield tr(
            "More was left unchecked than last time: {now}× against {before}×.",
            now=number(len(skipped)),
            before=number(before),
        )
    blind = {(each.feature, code) for each in skipped if each.feature for code in each.codes}
    if count := sum((finding.feature, finding.code) in blind for _, finding in gone):
        yield ntr(
            "{n} finding counts as gone where its rule could not be checked now.",
            "{n} findings count as gone where their rule could not be checked now.",
            count,
        )


def on_growth(count: int) -> Iterator[str]:
    if count:
        yield ntr("{n} known finding has grown.", "{n} known findings have grown.", count)
