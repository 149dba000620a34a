"""The user's language, found without Qt."""

import locale
import os
import sys


def system_language() -> str:
    """Two letters, or "" if nothing says."""
    for variable in ("CITYGAUGE_LANGUAGE", "LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        if value := os.environ.get(variable):
            return value[:2].lower()
    if sys.platform == "win32":
        import ctypes

        return locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")[:2]
    return _language_of_macos() if sys.platform == "darwin" else ""


def _language_of_macos() -> str:
    """A program that the Finder starts has no LANG."""
    import plistlib

    try:
        with open(os.path.expanduser("~/Library/Preferences/.GlobalPreferences.plist"), "rb") as file:
            return str(plistlib.load(file)["AppleLanguages"][0])[:2]
    except Exception:  # whatever is wrong with that file, English will do
        return ""
