"""Loading pyvista without the part that takes longest and is never used."""

import importlib
import sys
from types import ModuleType
from typing import Any

_PYPLOT = "matplotlib.pyplot"


class _Deferred(ModuleType):
    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        if sys.modules.get(self.__name__) is self:
            del sys.modules[self.__name__]
        return getattr(importlib.import_module(self.__name__), name)


def import_pyvista() -> None:
    """pyvista imports pyplot to chart its colours, at a fifth of the start. It gets it if it ever uses it."""
    stand_in = sys.modules.setdefault(_PYPLOT, _Deferred(_PYPLOT))
    try:
        importlib.import_module("pyvista.plotting")
    finally:
        if isinstance(stand_in, _Deferred) and sys.modules.get(_PYPLOT) is stand_in:
            del sys.modules[_PYPLOT]
