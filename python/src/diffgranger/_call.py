"""Waits for work in Java, and raises what it has to say."""

import inspect
import warnings
from pathlib import Path
from typing import Any

from diffgranger._errors import (
    DiffGrangerError,
    DiffGrangerWarning,
    InvalidInputError,
    JavaError,
    NoSolutionError,
)

# Python handles a signal only between two calls into Java.
POLL_MILLISECONDS = 50
STOP_MILLISECONDS = 1000

ERRORS: dict[str, type[Exception]] = {
    "INPUT": InvalidInputError,
    "NO_SOLUTION": NoSolutionError,
    "MEMORY": MemoryError,
    "NATIVES": JavaError,
    "FAULT": DiffGrangerError,
}


def finish(call: Any) -> Any:
    """The value of an org.diffgranger.cli.Call."""
    try:
        call.start()
        while not call.waitFor(POLL_MILLISECONDS):
            pass
    except BaseException:
        call.cancel()
        call.waitFor(STOP_MILLISECONDS)
        raise
    for warning in warnings_of(call.warnings()):
        warnings.warn(warning, stacklevel=_depth())
    failure = call.failure()
    if failure is not None:
        raise ERRORS[str(failure.kind().name())](str(failure.message()))
    return call.value()


def warnings_of(found: Any) -> list[DiffGrangerWarning]:
    return [DiffGrangerWarning(str(each.message()), str(each.code())) for each in found]


def _depth() -> int:
    """How far the user's line is above the caller."""
    frame, depth = inspect.currentframe(), 0
    while frame is not None and Path(frame.f_code.co_filename).parent == Path(__file__).parent:
        frame, depth = frame.f_back, depth + 1
    return depth
