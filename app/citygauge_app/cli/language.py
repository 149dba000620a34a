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
    return ""
