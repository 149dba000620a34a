"""Translation of everything people read. The English text is the key."""

import tomllib
from functools import cache
from importlib import resources

LANGUAGES = {"en": "English", "de": "Deutsch"}
_language = "en"
_DIGITS = range(3, 16)  # significant ones: from the usual to all that a float holds


def set_language(code: str) -> None:
    """Choose the language of all text made from now on; an unknown code means English."""
    global _language
    _language = code if code in LANGUAGES else "en"


def language() -> str:
    return _language


@cache
def catalogue(code: str) -> dict[str, str]:
    entries: dict[str, str] = {}
    if code != "en":
        for file in (resources.files("citygauge_assets") / "translations" / code).iterdir():
            entries |= tomllib.loads(file.read_text("utf-8"))
    return entries


def tr(text: str, /, **values: object) -> str:
    """Translate `text` and fill in its {fields}."""
    translated = catalogue(_language).get(text, text)
    return translated.format(**values) if values else translated


def ntr(one: str, many: str, count: int, /, **values: object) -> str:
    """Translate the singular or the plural; {n} stands for `count`."""
    return tr(one if count == 1 else many, n=number(count), **values)


def later(text: str) -> str:
    """Mark a constant that goes through `tr` where it is shown."""
    return text


def number(value: float, digits: int = 3) -> str:
    """A whole number in groups of three, any other to `digits` significant digits."""
    text = f"{value:,.0f}" if isinstance(value, int) or abs(value) >= 10 ** (digits - 1) else f"{value:.{digits}g}"
    return text.translate(str.maketrans(",.", ".,")) if _language == "de" else text


def fixed(value: float, decimals: int, *, grouped: bool = False) -> str:
    """With just so many decimals, zeros included."""
    text = f"{value:{',' * grouped}.{decimals}f}"
    return text.translate(str.maketrans(",.", ".,")) if _language == "de" else text


def length(metres: float, digits: int = 3) -> str:
    return f"{number(metres, digits)} m" if abs(metres) >= 1 else f"{number(metres * 1000, digits)} mm"


def quantity(value: float, unit: str | None, digits: int = 3) -> str:
    """A finding's measured value or limit, with its unit."""
    if unit == "m":
        return length(value, digits)
    if unit == "deg":
        return f"{number(value, digits)}°"
    return number(value, digits)


def against_limit(measured: float, limit: float, unit: str | None) -> tuple[str, str]:
    """A measured value and its limit with their unit, in as many digits as it takes to tell them apart."""
    # The numbers are compared, since texts may differ in their unit alone, as "1,000 mm" and "1 m" do.
    telling = (n for n in _DIGITS if _rounded(measured, unit, n) != _rounded(limit, unit, n))
    digits = next(telling, _DIGITS[0])
    return quantity(measured, unit, digits), quantity(limit, unit, digits)


def _rounded(value: float, unit: str | None, digits: int) -> float:
    """The number that `quantity` shows, in thousandths of the unit."""
    if unit == "m" and abs(value) < 1:
        return float(f"{value * 1000:.{digits}g}")
    return 1000 * float(f"{value:.0f}" if abs(value) >= 10 ** (digits - 1) else f"{value:.{digits}g}")
