"""Times the installed package, checks it against the command, and writes results/python.

    python python/measure.py DATA [speed] [agreement]

DATA holds the public recordings, at the paths that `AGREEMENT` names.
"""

import contextlib
import io
import os
import platform
import runpy
import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import mne
import numpy as np
import pandas as pd
import statsmodels

import diffgranger
from diffgranger._jvm import java_class

ROOT = Path(__file__).resolve().parents[1]
RESULTS = ROOT / "results" / "python"
PEER = ROOT / "bench/src/main/resources/org/diffgranger/bench/suite/wald_pairs.py"
SEIZURE = ["seizure/before.csv", "seizure/after.csv"]
WARM_UPS, ROUNDS = 25, 15


def table(path: Path) -> pd.DataFrame:
    return pd.read_csv(path, float_precision="round_trip")


def raw(path: Path) -> Any:
    return mne.io.read_raw_edf(path, infer_types=True, verbose="error")


def array(path: Path) -> Any:
    return np.loadtxt(path, delimiter=",")


FORMS: dict[object, str] = {table: "data frames", raw: "MNE's Raw", array: "arrays", Path: "paths"}
AGREEMENT: list[tuple[str, list[str], Callable[[Path], Any], dict[str, Any]]] = [
    ("fit", SEIZURE, table, {"rate": 100, "bands": "eeg"}),
    ("fit", ["eyes/S003R01.edf", "eyes/S003R02.edf"], raw, {}),
    ("fit", ["eyes/eeg-eye-state.csv"], table, {"condition": "class"}),
    ("fit", ["macrodata.csv"], table, {"first": ":1983", "second": "1984:", "transform": "diff"}),
    ("fit", ["fmri_timeseries.csv"], table, {"first": ":125", "second": "126:"}),
    ("fit", [f"arithmetic/original/Subject00_{k}.edf" for k in (1, 2)], raw, {"resample": 100}),
    ("cohort", ["arithmetic/subjects.csv"], raw, {"by": "condition"}),
    ("cohort", ["adhd/subjects.csv"], array, {"by": "group", "transpose": True}),
    ("scan", ["macrodata.csv"], table, {"transform": "diff"}),
]
SAMPLE_OPTIONS: dict[str, dict[str, Any]] = {
    "test_generator_datarec_generator_2.bdf": {"resample": 250, "first": "0s:5s", "second": "5s:10s"},
    "netsim_sim1_v5.mat": {"variable": "ts"},
    "sim3_subject_0.npz": {"variable": "X_np", "transpose": True},
}


def speed(data: Path) -> pd.DataFrame:
    frames = [table(data / file) for file in SEIZURE]
    arrays = [frame.to_numpy(np.float64) for frame in frames]
    lags = diffgranger.compare(*frames).lags
    tests = java_class("org.diffgranger.ChangeTests").atRate(0.1).autoLags()
    series = java_class("org.diffgranger.Series")
    doubles = [sys.modules["jpype"].JArray.of(np.ascontiguousarray(rows)) for rows in arrays]
    wald = runpy.run_path(str(PEER))["main"]
    wald.__globals__["read"] = arrays.__getitem__

    def java(checked: bool) -> int:
        sides = [series.of(rows) for rows in doubles]
        result = tests.run(*sides)
        if checked:
            checks = java_class("org.diffgranger.DataChecks").of(*sides)
            checks.warnings()
            checks.forFit(result.toFit())
        return len(result.pairs())

    def peer() -> int:
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            wald(0, 1, lags, 0.1)
        return printed.getvalue().count("\n") - 1

    calls: dict[str, Callable[[], int]] = {
        "`diffgranger.compare(a, b).pairs`, from data frames": lambda: len(
            diffgranger.compare(*frames).pairs
        ),
        "The same in Java: `ChangeTests` and `DataChecks`, from arrays": lambda: java(True),
        "`ChangeTests` alone in Java": lambda: java(False),
        "`compare`, given the lag order as the script is": lambda: len(
            diffgranger.compare(*frames, lags=lags).pairs
        ),
        f"The computation of the statsmodels {statsmodels.__version__} script": peer,
    }
    for _ in range(WARM_UPS):
        for call in list(calls.values())[:2]:
            call()
    found = {name: call() for name, call in calls.items()}
    times: dict[str, list[float]] = {name: [] for name in calls}
    for _ in range(ROUNDS):
        for name, call in calls.items():
            # The threads of NumPy's BLAS spin for a while after their work.
            time.sleep(0.15)
            start = time.perf_counter()
            call()
            times[name].append(1000 * (time.perf_counter() - start))
    ours = statistics.median(next(iter(times.values())))
    return pd.DataFrame(
        {
            "Call": name,
            "Pairs": found[name],
            "Median, ms": f"{statistics.median(taken):.0f}",
            "Quartiles, ms": "{:.0f} to {:.0f}".format(*np.percentile(taken, [25, 75])),
            "First row ÷ this": f"{ours / statistics.median(taken):.2f}",
        }
        for name, taken in times.items()
    )


def in_python(name: str, files: list[Path], read: Callable[[Path], Any], options: dict[str, Any]) -> Any:
    if name == "cohort":
        rows = pd.read_csv(files[0]).to_dict("records")
        people = [{**row, "file": None, "data": read(files[0].parent / row["file"])} for row in rows]
        return diffgranger.compare_groups(people, **options)  # type: ignore[arg-type]
    return (diffgranger.compare if name == "fit" else diffgranger.scan)(*map(read, files), **options)


def differences(result: Any, folder: Path) -> Iterator[float]:
    """Of every number in the tables that the command wrote."""
    for name in ("all_edges", "edges", "pairs", "bands", "changes"):
        if (folder / f"{name}.csv").exists():
            theirs = table(folder / f"{name}.csv").select_dtypes("number").dropna(axis=1, how="all")
            ours = getattr(result, name)[theirs.columns].to_numpy(np.float64, na_value=np.nan)
            expected = theirs.to_numpy(np.float64)
            if ours.shape != expected.shape or np.any(np.isnan(ours) != np.isnan(expected)):
                yield np.inf
            else:
                yield from (abs(ours - expected) / np.maximum(1, abs(expected)))[~np.isnan(ours)]


def agreement(data: Path) -> pd.DataFrame:
    samples = [*data.glob("edf/*"), *data.glob("formats/*")]
    halves = {"first": "1:80", "second": "81:160", "lags": 1}
    cases = AGREEMENT + [
        ("fit", [str(file.relative_to(data))], Path, halves | SAMPLE_OPTIONS.get(file.name, {}))
        for file in sorted(samples)
        if file.suffix not in (".eeg", ".vmrk", ".fdt")
    ]
    rows = []
    for name, files, read, keywords in cases:
        options = {"lags": "auto", "fdr": 0.1} | keywords
        paths = [data / file for file in files]
        flags = [f"--{key}" if value is True else f"--{key}={value}" for key, value in options.items()]
        with tempfile.TemporaryDirectory() as folder:
            words = [Path(sys.executable).with_name("diffgranger"), name, *paths, *flags, "--out", folder]
            code = subprocess.run(list(map(str, words)), capture_output=True).returncode
            try:
                gaps = list(differences(in_python(name, paths, read, options), Path(folder)))
                verdict = f"{max(gaps, default=0):.1g}" if code == 0 else "only the command refuses"
            except diffgranger.InvalidInputError:
                gaps, verdict = [], "both refuse" if code == 2 else "only Python refuses"
        rows.append((f"`{name}`", ", ".join(files), FORMS[read], len(gaps), verdict))
        print(*rows[-1], file=sys.stderr)
    return pd.DataFrame(rows, columns=["Command", "Recording", "Given as", "Numbers", "Largest difference"])


def markdown(name: str) -> str:
    rows = pd.read_csv(RESULTS / f"{name}.csv", dtype=str)
    lines = [list(rows.columns), ["---"] * rows.shape[1], *rows.to_numpy().tolist()]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def page() -> str:
    java = java_class("java.lang.System").getProperty("java.version")
    return f"""# The Python package

`python python/measure.py DATA` wrote this page, with Python {platform.python_version()} and Java {java}
on {os.cpu_count()} cores of {platform.machine()} {platform.system()}.

## Speed

The seizure EEG has 19 channels. Each call starts from samples in memory, and tests every pair at a false
discovery rate of 0.1. Ours choose the lag order, and [the script](../../{PEER.relative_to(ROOT)})
is given it. The script makes no lead-lag test, allows for no bursts and checks nothing.
The calls alternate {ROUNDS} times in one process, after {WARM_UPS} rounds that warm up Java.

{markdown("speed")}

## Agreement with the command

The command reads each file itself. Python is given what pandas, NumPy or MNE has read from it, or the
path of a format sample. Every number in the tables of findings is compared, and a difference is relative
where the number is larger than 1.

{markdown("agreement")}
"""


def main(data: str, *parts: str) -> None:
    warnings.simplefilter("ignore", diffgranger.DiffGrangerWarning)
    RESULTS.mkdir(exist_ok=True)
    measures = {"speed": speed, "agreement": agreement}
    for part in parts or measures:
        measures[part](Path(data).resolve()).to_csv(RESULTS / f"{part}.csv", index=False)
    if all((RESULTS / f"{part}.csv").exists() for part in measures):
        (RESULTS / "README.md").write_text(page(), encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
