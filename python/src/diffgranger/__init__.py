"""Finds the directed (Granger) influences that differ between two time series.

    result = diffgranger.compare(epochs["rest"], epochs["task"], bands="eeg")
    result.pairs
    result.save_report("changes")

The work is done in Java, which the first call starts inside this process.
"""

import importlib
from typing import TYPE_CHECKING

from diffgranger._errors import (
    DiffGrangerError,
    DiffGrangerWarning,
    InvalidInputError,
    JavaError,
    NoSolutionError,
)

__all__ = [
    "Comparison",
    "DiffGrangerError",
    "DiffGrangerWarning",
    "GroupComparison",
    "InvalidInputError",
    "JavaError",
    "NoSolutionError",
    "Result",
    "Scan",
    "SolutionPath",
    "compare",
    "compare_groups",
    "dtrace_path",
    "lasso_path",
    "scan",
]

if TYPE_CHECKING:
    from diffgranger._commands import compare, compare_groups, scan
    from diffgranger._results import Comparison, GroupComparison, Result, Scan
    from diffgranger._stages import SolutionPath, dtrace_path, lasso_path
else:
    # The diffgranger command lives in this package too, and must not wait for pandas to load.
    def __getattr__(name: str) -> object:
        for part in ("_commands", "_results", "_stages") if name in __all__ else ():
            module = importlib.import_module(f"diffgranger.{part}")
            if hasattr(module, name):
                return getattr(module, name)
        raise AttributeError(f"module 'diffgranger' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
