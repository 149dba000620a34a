"""Settings from a profile's name or file, with the user's own values on top."""

import difflib
import os
import tomllib
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from citygauge.i18n import tr
from citygauge.model.codes import Code
from citygauge.model.settings import AXIS_ORDERS, PLANARITY_METHODS, Settings, Severity
from citygauge.rules import RULES

_ISO_DROPS = (Code.SURFACE_NOT_LIKE_POLYGON, Code.INNER_SHELL, Code.LOOSE_SURFACES)
_BUILT_IN = {
    "sig3d": Settings(),
    "iso19107": Settings(profile="iso19107", severities=dict.fromkeys(map(int, _ISO_DROPS))),
}
PROFILES = tuple(_BUILT_IN)
_TOLERANCES = {"snap_tol": 1000, "planarity_tol": 1e9, "fold_tol": 180}  # with the largest value of each
_LEVELS = {"error": Severity.ERROR, "warning": Severity.WARNING, "off": None}


class SettingsError(ValueError):
    """A profile or setting is wrong; the message says which, and what would be right."""


def make_settings(
    profile: str | os.PathLike[str] = "sig3d",
    *,
    snap_tol: float | None = None,
    planarity_tol: float | None = None,
    fold_tol: float | None = None,
    planarity: str | None = None,
    crs: str | None = None,
    axis_order: str | None = None,
    schemas: str | os.PathLike[str] | None = None,
) -> Settings:
    name = os.fspath(profile)
    given = {"snap_tol": snap_tol, "planarity_tol": planarity_tol, "fold_tol": fold_tol, "planarity": planarity}
    settings = _with(_BUILT_IN.get(name) or _from_file(name), {key: v for key, v in given.items() if v is not None})
    if axis_order is not None:
        settings = replace(settings, axis_order=_choice("axis_order", axis_order, AXIS_ORDERS))
    if crs:
        from citygauge.read.systems.deciding import is_known  # loads pyproj

        if not is_known(crs):
            raise SettingsError(tr("The reference system “{name}” is unknown. Give one such as EPSG:25832.", name=crs))
        settings = replace(settings, crs=crs)
    if schemas:
        from citygauge.read.gml.schema import has_schemas

        if not has_schemas(os.fspath(schemas)):
            raise SettingsError(tr("{path} is no folder with XML schemas (.xsd files).", path=os.fspath(schemas)))
        settings = replace(settings, schemas=os.fspath(schemas))
    return settings


def _choice(key: str, value: Any, choices: Iterable[str]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise SettingsError(
            tr("{key} is “{value}”; it must be one of: {choices}.", key=key, value=value, choices=", ".join(choices))
        )
    return value


def _with(settings: Settings, values: dict[str, Any]) -> Settings:
    for key, value in values.items():
        if key == "planarity":
            settings = replace(settings, planarity=_choice(key, value, PLANARITY_METHODS))
        elif isinstance(value, bool) or not isinstance(value, int | float) or not 0 <= value <= _TOLERANCES[key]:
            largest = f"{_TOLERANCES[key]:.0f}"
            raise SettingsError(
                tr(
                    "{key} is “{value}”; it must be a number from 0 to {largest}.",
                    key=key,
                    value=value,
                    largest=largest,
                )
            )
        else:
            settings = replace(settings, **{key: float(value)})  # type: ignore[arg-type]
    return settings


def _from_file(path: str) -> Settings:
    try:
        with open(path, "rb") as file:
            data = file.read(1 << 20)
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig", "replace")
        content = tomllib.loads(text)
    except FileNotFoundError:
        message = tr(
            "There is no profile “{name}”. Give {choices} or a TOML file.", name=path, choices=", ".join(PROFILES)
        )
        raise SettingsError(message) from None
    except (OSError, ValueError, RecursionError) as error:
        raise SettingsError(f"{path}: {getattr(error, 'strerror', None) or error}") from None
    key = "base"
    try:
        settings = _BUILT_IN[_choice(key, content.pop(key, "sig3d"), PROFILES)]
        severities = dict(settings.severities)
        for key, value in content.items():
            if key in _TOLERANCES or key == "planarity":
                settings = _with(settings, {key: value})
            elif key == "severity" and isinstance(value, dict):
                for key, level in value.items():  # the message is to name the inner key's line
                    severities[_code(key, level)] = _LEVELS[_choice(key, level, _LEVELS)]
            else:
                raise SettingsError(_unknown_key(key))
    except SettingsError as error:
        lines = (n for n, line in enumerate(text.splitlines(), 1) if line.lstrip(" \t[\"'").startswith(key))
        raise SettingsError(f"{path}:{next(lines, 1)}: {error}") from None
    return replace(settings, profile=path, severities=severities)


def _code(key: str, level: Any) -> int:
    code = next((rule.code for rule in RULES.values() if key in (str(rule.code), rule.name)), None)
    if code is None:
        raise SettingsError(tr("There is no rule {code}. “citygauge rules” lists them.", code=key))
    if code == Code.UNREADABLE_FILE and level != "error":
        raise SettingsError(tr("A file that cannot be read (901) is always an error."))
    return code


def _unknown_key(key: str) -> str:
    known = ["base", *_TOLERANCES, "planarity", "[severity]"]
    if close := difflib.get_close_matches(key, known, 1):
        return tr("“{key}” is no setting. Did you mean {other}?", key=key, other=close[0])
    return tr("“{key}” is no setting. A profile has: {choices}.", key=key, choices=", ".join(known))
