"""The three analyses."""

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Unpack

import pandas as pd

from diffgranger._call import finish
from diffgranger._errors import InvalidInputError
from diffgranger._inputs import FilePath, Inputs, Recording, absolute, is_mne, only_label, strings
from diffgranger._jvm import java_class
from diffgranger._options import FitOptions, GroupOptions, Lags, ScanOptions, Side, spelled
from diffgranger._results import Comparison, GroupComparison, Scan


def compare(
    *recordings: Recording,
    first: Side | Recording | None = None,
    second: Side | Recording | None = None,
    lags: Lags = "auto",
    fdr: float | None = 0.1,
    channel_names: Sequence[str] | None = None,
    **options: Unpack[FitOptions],
) -> Comparison:
    """Finds the directed influences that differ between two recordings, or two parts of one.

    A recording is a path, a data frame, MNE's Raw or Epochs, or an array of time x channels or of
    trials x channels x time.

    Args:
        recordings: Two, or one that `condition` or `first` and `second` split.
        first: The first side's labels, rows ("1:500", from 1), seconds ("0s:30s") or dates (":1983").
            With no other recording, it is the first recording.
        second: The same for the second side.
        lags: The order of the model.
        fdr: The false discovery rate of the tests. None estimates the change without testing it.
        channel_names: The names of an array's channels.
        options: Any other option of `diffgranger fit`, with underscores for its hyphens.
    """
    keywords: dict[str, object] = {"lags": lags, "fdr": fdr, **options}
    given: Sequence[object] = recordings or [side for side in (first, second) if side is not None]
    if len(given) not in (1, 2):
        raise TypeError(f"compare() takes one recording or two, but {len(given)} were given")
    if recordings:
        keywords |= {"first": first, "second": second}
    if len(given) == 1 and is_mne(given[0], "BaseEpochs"):
        keywords.setdefault("condition", "condition")
    inputs = Inputs(channel_names)
    names = ("first", "second") if len(given) == 2 else ("data",)
    files = [inputs.add(name, data) for name, data in zip(names, given, strict=True)]
    labels = [only_label(data) for data in given]
    if len(set(labels) - {None}) == 2:
        keywords.setdefault("names", [str(label).replace(",", ";") for label in labels])
    return Comparison(_run("fit", files, keywords, inputs))


def compare_groups(
    table: FilePath | pd.DataFrame | Iterable[Mapping[str, object]],
    *,
    lags: Lags = "auto",
    fdr: float = 0.1,
    channel_names: Sequence[str] | None = None,
    **options: Unpack[GroupOptions],
) -> GroupComparison:
    """Finds the directed influences that differ between two groups or states, across people.

    Args:
        table: A row for each recording, with `subject`, the column that `by` names, any covariates,
            and either `file` (a path) or `data` (anything that `compare` takes). It is a data frame,
            a list of dicts, or a path that `diffgranger cohort` takes.
        lags: The order of the model.
        fdr: The false discovery rate.
        channel_names: The names of the channels of arrays.
        options: Any other option of `diffgranger cohort`, such as `by="group"`.
    """
    inputs = Inputs(channel_names)
    if isinstance(table, str | os.PathLike):
        source = absolute(table)
    else:
        source = inputs.add_table("table", _with_files(table, inputs))
    return GroupComparison(_run("cohort", [source], {"lags": lags, "fdr": fdr, **options}, inputs))


def scan(
    recording: Recording, *, channel_names: Sequence[str] | None = None, **options: Unpack[ScanOptions]
) -> Scan:
    """Finds when the network of one recording changed, and what changed.

    Args:
        recording: Anything that `compare` takes.
        channel_names: The names of an array's channels.
        options: Any option of `diffgranger scan`.
    """
    inputs = Inputs(channel_names)
    return Scan(_run("scan", [inputs.add("data", recording)], options, inputs))


def _with_files(table: pd.DataFrame | Iterable[Mapping[str, object]], inputs: Inputs) -> pd.DataFrame:
    """The table, with a path or a name in place of each recording."""
    records = table.to_dict("records") if isinstance(table, pd.DataFrame) else table
    rows = [{str(column): cell for column, cell in record.items()} for record in records]
    for number, row in enumerate(rows, 1):
        given = [cell for cell in (row.pop("data", None), row.pop("file", None)) if not _is_blank(cell)]
        if len(given) != 1:
            raise InvalidInputError(f"table: row {number} needs either data or a file.")
        row["file"] = inputs.add(f"recording {number}", given[0])
    return pd.DataFrame(rows)


def _is_blank(cell: Any) -> bool:
    return bool(pd.api.types.is_scalar(cell) and pd.isna(cell))


def _run(command: str, files: list[str], keywords: Mapping[str, object], inputs: Inputs) -> Any:
    inputs.require_names_used()
    calls = java_class("org.diffgranger.cli.Calls")
    return finish(calls.command(command, strings(files), spelled(keywords), inputs.held))
