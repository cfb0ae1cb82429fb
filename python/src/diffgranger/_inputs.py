"""Hands recordings to Java, where the readers' rules apply to them as they do to files."""

import operator
import os
import sys
from collections.abc import Iterable, Sequence
from typing import Any, Protocol, TypeAlias

import jpype
import jpype.nio
import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from diffgranger._errors import InvalidInputError
from diffgranger._jvm import java_class

# A Java buffer holds less than 2 GiB.
VALUES_PER_BUFFER = 1 << 27


class MneData(Protocol):
    """MNE's Raw or Epochs."""

    @property
    def ch_names(self) -> list[str]: ...

    def get_data(self) -> Any: ...


FilePath: TypeAlias = str | os.PathLike[str]
Recording: TypeAlias = FilePath | pd.DataFrame | MneData | ArrayLike


class Inputs:
    """The recordings of one call, each under the path or the name that stands for it."""

    def __init__(self, channel_names: Sequence[str] | None) -> None:
        self.held = java_class("java.util.HashMap")()
        self._channel_names = channel_names
        self._has_array = False

    def add(self, name: str, data: object) -> str:
        # Java keeps the working folder in which it started, and a path must not pass for a name.
        if isinstance(data, str | os.PathLike):
            return absolute(data)
        self.held.put(name, self._convert(name, data))
        return name

    def add_table(self, name: str, table: pd.DataFrame) -> str:
        """A table whose cells stay text."""
        frame = java_class("org.diffgranger.io.internal.array.Frame")(len(table))
        for title, column in table.items():
            _add_labels(frame, str(title), column)
        self.held.put(name, frame)
        return name

    def require_names_used(self) -> None:
        if self._channel_names is not None and not self._has_array:
            raise InvalidInputError("channel_names is for arrays. To choose channels, use channels=.")

    def _convert(self, name: str, data: object) -> Any:
        if isinstance(data, pd.DataFrame):
            return _frame(name, data)
        if is_mne(data, "BaseEpochs"):
            return _epochs(name, data)
        if is_mne(data, "io.BaseRaw"):
            return _raw(name, data)
        if hasattr(data, "ch_names"):
            raise InvalidInputError(f"{name}: of MNE's objects, only Raw and Epochs are recordings.")
        values, names = numbers(name, data), self._channel_names
        self._has_array = True
        if names is None:
            return _array(values)
        if isinstance(names, str) or len(names) not in (values.shape if values.ndim > 1 else [1]):
            raise InvalidInputError(f"{name}: channel_names fits no axis of the shape {values.shape}.")
        return _array(values).texts("ch_names", strings(names))


def absolute(path: Any) -> str:
    if not os.fspath(path):
        raise InvalidInputError("A path is empty.")
    return str(os.path.abspath(path))


def strings(items: Iterable[object]) -> Any:
    return jpype.JArray(jpype.JString)([str(item) for item in items])


def is_mne(data: object, kind: str) -> bool:
    """Whoever has an MNE object has imported MNE."""
    return "mne" in sys.modules and isinstance(data, operator.attrgetter(kind)(sys.modules["mne"]))


def only_label(data: Any) -> str | None:
    """The name of the event, if these are epochs of just one."""
    labels = set(_labels(data)) if is_mne(data, "BaseEpochs") else set()
    return labels.pop() if len(labels) == 1 else None


def numbers(name: str, data: Any) -> NDArray[np.float64]:
    """An array of doubles in C or Fortran order. One that already is so is not copied."""
    try:
        array = np.asanyarray(data)
    except ValueError as error:
        raise InvalidInputError(f"{name}: its rows or trials differ in length.") from error
    if array.dtype.kind not in "biuf" or array.ndim == 0:
        kind = f"an array of {array.dtype}" if array.ndim else type(data).__name__
        raise InvalidInputError(f"{name}: expected an array of real numbers, but got {kind}.")
    if isinstance(array, np.ma.MaskedArray):
        array = np.ma.filled(array.astype(np.float64), np.nan)
    if array.flags.f_contiguous:
        return np.require(array, np.float64, ["F", "ALIGNED", "ENSUREARRAY"])
    return np.require(array, np.float64, ["C", "ALIGNED", "ENSUREARRAY"])


def _buffers(values: NDArray[np.float64]) -> Any:
    """Java's views of the array's own memory. Each keeps the array alive."""
    flat = values.ravel(order="K")
    native = java_class("java.nio.ByteOrder").nativeOrder()
    parts = java_class("java.util.ArrayList")()
    for start in range(0, flat.size, VALUES_PER_BUFFER):
        part = flat[start : start + VALUES_PER_BUFFER].view(np.uint8).data
        parts.add(jpype.nio.convertToDirectBuffer(part).order(native).asDoubleBuffer())
    return parts


def _array(values: NDArray[np.float64]) -> Any:
    held = java_class("org.diffgranger.io.internal.array.InMemory")()
    shape = jpype.JArray(jpype.JLong)(values.shape)
    return held.numbers("data", _buffers(values), values.flags.c_contiguous, shape)


def _doubles(values: ArrayLike) -> Any:
    return jpype.JArray(jpype.JDouble)(np.array(values, dtype=np.float64, ndmin=1))


def _mne(values: NDArray[np.float64], data: Any) -> Any:
    types = data.get_channel_types()
    units = sys.modules["mne"].defaults.DEFAULTS["si_units"]
    return (
        _array(values)
        .withKnownAxes()
        .texts("ch_names", strings(data.ch_names))
        .texts("ch_types", strings(types))
        .texts("units", strings(units.get(kind, "") for kind in types))
        .texts("bads", strings(data.info["bads"]))
        .numbers("sfreq", _doubles(data.info["sfreq"]))
    )


def _raw(name: str, raw: Any) -> Any:
    marks = raw.annotations
    return (
        _mne(numbers(name, raw.get_data().T), raw)
        .numbers("onset", _doubles(marks.onset - raw.first_time))
        .numbers("duration", _doubles(marks.duration))
        .texts("description", strings(marks.description))
    )


def _epochs(name: str, epochs: Any) -> Any:
    # Loading drops the rejected epochs, so the events are read afterwards.
    held = _mne(numbers(name, epochs.get_data(copy=False)), epochs)
    return (
        held.numbers("tmin", _doubles(epochs.tmin))
        .numbers("event_samples", _doubles(epochs.events[:, 0]))
        .texts("conditions", strings(_labels(epochs)))
    )


def _labels(epochs: Any) -> list[str]:
    names = {code: label for label, code in epochs.event_id.items()}
    return [names.get(code, str(code)) for code in epochs.events[:, 2]]


def _frame(name: str, data: pd.DataFrame) -> Any:
    frame = java_class("org.diffgranger.io.internal.array.Frame")(len(data))
    if not isinstance(data.index, pd.RangeIndex) or data.index.step < 0:
        for level in range(data.index.nlevels):
            index = data.index.get_level_values(level)
            unnamed = {"M": "date", "m": "time", "f": "time"}.get(index.dtype.kind, "")
            title = unnamed if index.name is None else str(index.name)
            _add_column(frame, name, title, pd.Series(index))
    for label, column in data.items():
        title = " ".join(map(str, label)) if isinstance(label, tuple) else str(label)
        _add_column(frame, name, title, column)
    return frame


def _add_column(frame: Any, name: str, title: str, column: "pd.Series[Any]") -> None:
    if column.dtype == object:
        dated = pd.api.types.infer_dtype(column) in ("date", "datetime")
        column = pd.to_datetime(column) if dated else column.convert_dtypes()
    if isinstance(column.dtype, pd.PeriodDtype):
        column = column.dt.to_timestamp()
    kind = column.dtype.kind
    if kind == "M":
        frame.dates(title, _buffers(numbers(name, _seconds_since_1970(column))))
    elif kind == "m":
        frame.numbers(title, _buffers(numbers(name, column.dt.total_seconds())), "s")
    elif kind in "iuf":
        frame.numbers(title, _buffers(numbers(name, column.to_numpy(np.float64, na_value=np.nan))), "")
    elif kind == "c":
        raise InvalidInputError(f"{name}: column {title} holds complex numbers.")
    else:
        _add_labels(frame, title, column)


def _seconds_since_1970(dates: "pd.Series[Any]") -> "pd.Series[float]":
    """Days keep to the local calendar, and finer times to UTC: both are even across summer time."""
    if dates.dt.tz is not None:
        local = dates.dt.tz_localize(None)
        dates = local if local.equals(local.dt.normalize()) else dates.dt.tz_convert(None)
    return (dates - pd.Timestamp("1970-01-01")).dt.total_seconds()


def _add_labels(frame: Any, title: str, column: "pd.Series[Any]") -> None:
    codes, labels = pd.factorize(column)
    # A column of whole numbers turns into floats as soon as one is missing.
    texts = (int(it) if isinstance(it, float) and it.is_integer() else it for it in labels)
    frame.labels(title, _buffers(np.where(codes < 0, np.nan, codes)), strings(texts))
