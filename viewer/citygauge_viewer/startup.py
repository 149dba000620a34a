"""Loading pyvista without the parts that take longest and are never used."""

import importlib
import sys
from types import ModuleType
from typing import Any

_PYPLOT, _AGG = "matplotlib.pyplot", "matplotlib.backends.backend_agg"


class _Deferred(ModuleType):
    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        if sys.modules.get(self.__name__) is self:
            del sys.modules[self.__name__]
        return getattr(importlib.import_module(self.__name__), name)


class _DeferredCanvas:
    def __new__(cls, *arguments: Any) -> Any:
        return importlib.import_module(_AGG).FigureCanvasAgg(*arguments)


def import_pyvista() -> None:
    """pyvista imports matplotlib's drawing for charts, which is slow. It gets it if it ever uses it."""
    stand_ins = {name: _Deferred(name) for name in (_PYPLOT, _AGG) if name not in sys.modules}
    if _AGG in stand_ins:
        vars(stand_ins[_AGG])["FigureCanvasAgg"] = _DeferredCanvas
    sys.modules.update(stand_ins)
    try:
        importlib.import_module("pyvista.plotting")
    finally:
        for name, stand_in in stand_ins.items():
            if sys.modules.get(name) is stand_in:
                del sys.modules[name]
