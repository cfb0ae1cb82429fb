"""The command's options as keywords. Java checks them; docs/command-line.md says what each does."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, TypeAlias, TypedDict

import numpy as np

from diffgranger._inputs import FilePath, absolute, strings
from diffgranger._jvm import java_class

Names: TypeAlias = str | Sequence[str]
Span: TypeAlias = tuple[float, float]
Bands: TypeAlias = Names | Mapping[str, Span]
Lags: TypeAlias = int | Literal["auto"]
Side: TypeAlias = str | int | Sequence[str | int]


class ReadingOptions(TypedDict, total=False):
    channels: Names
    exclude: Names
    skip: Names
    resample: float
    every: int
    transform: str | Mapping[str, str]
    types: Names
    keep_bad: bool
    events: FilePath | Sequence[FilePath]
    window: str | Span
    ignore_markers: Names
    variable: str
    rate: float
    time: str
    trial: str
    missing: str | float | Sequence[str | float]
    header: bool
    decimal: Literal["point", "comma"]
    dates: Literal["dmy", "mdy"]
    encoding: str
    axes: Names
    transpose: bool


class FitOptions(ReadingOptions, total=False):
    names: Names
    condition: str
    method: Literal["direct", "joint", "lasso", "dantzig"]
    tuning: Literal["ebic", "abic"]
    block: int | Literal["auto", "off"]
    bands: Bands
    passband: str | Span
    evoked: Literal["auto", "remove", "keep"]
    stability: int
    nu: float
    lambda_: float
    eta: float
    raw: bool
    threshold: float
    tolerance: float
    threads: int
    seed: int


class GroupOptions(ReadingOptions, total=False):
    names: Names
    by: str
    within: str
    condition: str
    where: Names | Mapping[str, Side]
    common_channels: bool
    evoked: Literal["auto", "remove", "keep"]
    first: Side
    second: Side
    adjust: Names
    categorical: Names
    bands: Bands
    permutations: int
    seed: int
    leading: int
    threads: int


class ScanOptions(ReadingOptions, total=False):
    range: str
    lags: Lags
    alpha: float
    shortest: int | str
    fdr: float | Literal["off"]
    seed: int
    threads: int


def spelled(options: Mapping[str, object]) -> Any:
    """The keywords with their values as words. None leaves an option out."""
    keywords = java_class("java.util.LinkedHashMap")()
    for keyword, value in options.items():
        if value is not None:
            keywords.put(keyword, strings(_words(keyword, value)))
    return keywords


def _words(keyword: str, value: object) -> list[str]:
    if isinstance(value, Mapping):
        joint = ":" if keyword == "bands" else ","
        return [f"{key}={joint.join(_words(keyword, part))}" for key, part in value.items()]
    if isinstance(value, str) or not isinstance(value, Iterable):
        return [absolute(value) if keyword == "events" else _word(value)]
    words = [word for item in value for word in _words(keyword, item)]
    if keyword == "window":
        return [":".join(word.removesuffix("s") + "s" for word in words)]
    return [":".join(words)] if keyword == "passband" else words


def _word(value: object) -> str:
    if isinstance(value, float | np.floating):
        return np.format_float_positional(value, trim="-")
    return str(value)
