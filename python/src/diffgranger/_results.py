"""Results, whose tables, words and figures all come from Java."""

import base64
import html
import json
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from diffgranger._call import finish, warnings_of
from diffgranger._errors import DiffGrangerError, InvalidInputError
from diffgranger._inputs import FilePath, absolute
from diffgranger._jvm import require_unforked

# "from" is a keyword of Python.
COLUMNS = {"from": "source", "to": "target"}


class Result:
    """What every analysis returns. Printing it gives the command's notes and summary.

    Attributes:
        notes: What was decided about the data, such as the channels that were left out.
        warnings: Reasons for doubt. Each has also been issued as a Python warning.
    """

    def __init__(self, outcome: Any) -> None:
        self._outcome = outcome
        self._tables: dict[str, pd.DataFrame] = {}
        self.notes = [str(note) for note in outcome.notes()]
        self.warnings = warnings_of(outcome.warnings())

    @cached_property
    def summary(self) -> str:
        """The findings in words."""
        return str(self._java.text())

    @cached_property
    def svg(self) -> str:
        """The figure that a notebook shows."""
        return str(self._java.picture())

    def to_dict(self) -> dict[str, Any]:
        """Everything that the command's JSON holds."""
        return dict(json.loads(self._json))

    def save_report(self, folder: FilePath) -> Path:
        """Writes the report, tables and figures as `--out` does, and returns the report's path."""
        finish(self._java.save(absolute(folder)))
        return Path(folder, "report.html")

    @cached_property
    def _json(self) -> str:
        return str(self._java.json())

    @property
    def _java(self) -> Any:
        if self._outcome is None:
            raise DiffGrangerError("A result that was pickled or copied has no report. Save it before.")
        require_unforked()
        return self._outcome

    def _table(self, name: str) -> pd.DataFrame:
        if name not in self._tables:
            columns = {str(it.name()): _column(it) for it in self._java.table(name)}
            self._tables[name] = pd.DataFrame({COLUMNS.get(key, key): it for key, it in columns.items()})
        return self._tables[name]

    def __repr__(self) -> str:
        return "".join(f"note: {note}\n" for note in self.notes) + self.summary.rstrip()

    def _repr_html_(self) -> str:
        # As an image, the figure keeps its styles to itself.
        image = base64.b64encode(self.svg.encode()).decode()
        return (
            f"<pre>{html.escape(repr(self))}</pre>"
            f'<img alt="The findings" style="max-width:100%" src="data:image/svg+xml;base64,{image}">'
        )

    def __getstate__(self) -> dict[str, Any]:
        """Another process gets everything but the report."""
        for name in () if self._outcome is None else self._java.tables():
            self._table(str(name))
        texts = {"summary": self.summary, "svg": self.svg, "_json": self._json}
        return self.__dict__ | texts | {"_outcome": None}


class Comparison(Result):
    """The changes between two sides, each as the first minus the second.

    Attributes:
        channels: The names of the channels that were fitted.
        lags: The order of the model.
        rate: The sampling rate in Hz, if it is known.
    """

    def __init__(self, outcome: Any) -> None:
        super().__init__(outcome)
        result = outcome.result()
        self.channels = [str(name) for name in result.channels()]
        self.lags = int(result.lags())
        self._bands = [str(name) for name in outcome.bands()]
        rate = result.samplingRate()
        self.rate = float(rate.getAsDouble()) if rate.isPresent() else None

    @property
    def pairs(self) -> pd.DataFrame:
        """The pairs of channels whose influence changed, by a test over all lags."""
        return self._table("pairs")

    @property
    def edges(self) -> pd.DataFrame:
        """The single coefficients that changed."""
        return self._table("edges")

    @property
    def bands(self) -> pd.DataFrame:
        """The changes of gain in the bands that `bands=` named."""
        return self._table("bands")

    @property
    def all_edges(self) -> pd.DataFrame:
        """The test of every coefficient, whether or not it changed."""
        return self._table("all_edges")

    @property
    def open_changes(self) -> pd.DataFrame:
        """The candidates for each change whose source the data leave open."""
        return self._table("open_changes")

    def to_connectivity(self, band: str | None = None) -> Any:
        """The findings as an `mne_connectivity.Connectivity`, with sources as its seeds.

        It holds each changed pair's `delta_std`, or with `band` the change of gain in that band.
        To draw it: `plot_connectivity_circle(it.get_data(), it.names, np.array(it.indices))`.
        """
        from mne_connectivity import Connectivity

        if band is None:
            found, value = self._table("changed_pairs"), "delta_std"
        elif band in self._bands:
            found, value = self.bands[self.bands["band"] == band], "change"
        else:
            raise InvalidInputError(f"The band {band!r} was not tested. The bands are {self._bands}.")
        channels = pd.Index(self.channels)
        ends = tuple(channels.get_indexer(pd.Index(found[end])) for end in ("source", "target"))
        return Connectivity(
            found[value].to_numpy(), len(channels), names=self.channels, indices=ends, method=value
        )


class GroupComparison(Comparison):
    """The changes between two groups or states, across people."""

    @property
    def people(self) -> pd.DataFrame:
        """Each person's own values for the leading findings."""
        return self._table("people")


class Scan(Result):
    """The times at which a network changed."""

    @property
    def changes(self) -> pd.DataFrame:
        """A row for each change, the largest first. The recording's rows count from 1."""
        return self._table("changes")

    @property
    def pairs(self) -> pd.DataFrame:
        """The pairs of channels that changed at each."""
        return self._table("pairs")


def _column(column: Any) -> Any:
    values = np.array(column.values(), dtype=np.float64)
    missing = np.isnan(values)
    kind = str(column.kind())
    if kind == "TEXT":
        labels = np.array([*map(str, column.labels()), None], dtype=object)
        return labels[np.where(missing, -1, values).astype(np.intp)]
    if kind == "FLAG":
        return pd.arrays.BooleanArray(values == 1, missing)
    return values.astype(np.int64) if kind == "WHOLE" and not missing.any() else values
