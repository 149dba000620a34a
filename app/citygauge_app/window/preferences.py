"""What the window remembers from one run to the next."""

import json
import logging
import math
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from citygauge.mend.wishes import DEFAULT_MAX_MOVE
from citygauge.model.settings import Settings
from citygauge.profiles import SettingsError, make_settings
from citygauge.report.files import SaveError, replacing
from citygauge_app.reports.check.content import DEFAULT_PICTURES
from citygauge_viewer.city.listing.arranging import Grouping, Sorting

FORMAT = 1
MOST_RECENT = 8
# The reference system and the axis order are left out: they would silently misread tomorrow's file.
_REMEMBERED_SETTINGS = ("profile", "snap_tol", "planarity_tol", "fold_tol", "planarity", "schemas")


@dataclass(slots=True)
class Preferences:
    theme: str = "system"  # or "light" or "dark"
    language: str = ""  # the system's
    recent: list[str] = field(default_factory=list)
    folder: str = ""  # where a file was last saved
    layout: dict[str, str] = field(default_factory=dict)  # Qt's own states, in Base64
    checking: dict[str, Any] = field(default_factory=dict)
    pictures: int = DEFAULT_PICTURES
    max_move: float = DEFAULT_MAX_MOVE
    add_solids: bool = False
    order: str = Sorting.SIZE.value  # of the list of problems
    grouping: str = Grouping.RULE.value

    @classmethod
    def load(cls, path: Path) -> "Preferences":
        """Whatever is missing, damaged or of another format gets its default."""
        preferences = cls()
        with suppress(OSError, ValueError, RecursionError):
            stored = json.loads(path.read_text("utf-8"))
            if isinstance(stored, dict) and stored.get("format") == FORMAT:
                for name, default in asdict(preferences).items():
                    if type(stored.get(name)) is type(default):
                        setattr(preferences, name, stored[name])
        preferences.recent = [entry for entry in preferences.recent if isinstance(entry, str)]
        preferences.pictures = min(max(preferences.pictures, 0), 9999)
        preferences.max_move = preferences.max_move if 0 <= preferences.max_move < math.inf else DEFAULT_MAX_MOVE
        preferences.order = preferences.order if preferences.order in list(Sorting) else cls().order
        preferences.grouping = preferences.grouping if preferences.grouping in list(Grouping) else cls().grouping
        return preferences

    def save(self, path: Path) -> None:
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            with replacing(path) as draft:
                draft.write_text(json.dumps({"format": FORMAT, **asdict(self)}, indent=1), "utf-8")
        except (OSError, SaveError) as error:
            logging.getLogger("citygauge").warning("Preferences were not saved: %s", error)

    def add_recent(self, paths: list[str]) -> None:
        self.recent = list(dict.fromkeys([*paths, *self.recent]))[:MOST_RECENT]

    def remember(self, settings: Settings) -> None:
        """Only departures from the profile are kept, so that an edited profile still has its say."""
        with suppress(SettingsError):
            base = make_settings(settings.profile)
            own = [name for name in _REMEMBERED_SETTINGS if getattr(settings, name) != getattr(base, name)]
            self.checking = {name: getattr(settings, name) for name in ("profile", *own)}

    def settings(self) -> Settings:
        """Raises SettingsError if, say, the profile's file has gone."""
        try:
            return make_settings(
                **{name: value for name, value in self.checking.items() if name in _REMEMBERED_SETTINGS}
            )
        except TypeError:
            return Settings()
