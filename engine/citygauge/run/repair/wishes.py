"""Checking what the user asks of a repair."""

import math
from collections.abc import Iterable

from citygauge.i18n import tr
from citygauge.mend.wishes import MENDABLE, Wishes
from citygauge.model.codes import Code
from citygauge.model.settings import Settings
from citygauge.profiles import SettingsError


def make_wishes(settings: Settings, max_move: float, only: Iterable[int] | None, add_solids: bool) -> Wishes:
    """Raises SettingsError."""
    if isinstance(max_move, bool) or not isinstance(max_move, int | float) or not 0 <= max_move < math.inf:
        raise SettingsError(tr("The largest move must be a number of metres from 0 up, not {value}.", value=max_move))
    if isinstance(only, str | int):
        raise SettingsError(tr("The rules to mend must be a list of codes, such as [102, 307]."))
    codes = None if only is None else list(only)
    for code in codes or ():
        if code not in list(Code):
            raise SettingsError(tr("No rule has the code {code}. “citygauge rules” lists them.", code=repr(code)))
        if code not in MENDABLE and not (add_solids and code == Code.LOOSE_SURFACES):
            mendable = ", ".join(str(int(each)) for each in sorted(MENDABLE))
            raise SettingsError(tr("Rule {code} is never mended. These are: {codes}.", code=code, codes=mendable))
    return Wishes(settings, float(max_move), None if codes is None else frozenset(codes), add_solids)
