"""The tests run on the installed package. They need nothing else but a Java."""

import os
import subprocess
import sys
import textwrap

import numpy as np
import pandas as pd
import pytest

NAMES = ["a", "b", "c"]


def simulate(effect, seed, rows=1000):
    """Three channels of noise, of which the first drives the second. The third has a second lag."""
    series = np.random.default_rng(seed).standard_normal((rows, 3))
    series[1:, 1] += effect * series[:-1, 0]
    series[2:, 2] += 0.5 * series[:-2, 2]
    return series


def frame(effect, seed, rows=1000):
    return pd.DataFrame(simulate(effect, seed, rows), columns=NAMES)


def ends(table):
    return list(zip(table["source"], table["target"], strict=True))


def script(code, **environment):
    """Runs code in an interpreter of its own, which has to end by itself."""
    prelude = f"import sys; sys.path.insert(0, {os.path.dirname(__file__)!r})\n"
    prelude += "import diffgranger; from conftest import *\n"
    done = subprocess.run(
        [sys.executable, "-c", prelude + textwrap.dedent(code)],
        env=os.environ | environment,
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert done.returncode == 0, done.stderr
    return done


@pytest.fixture
def command(tmp_path):
    """Runs the installed command, and reads a table that it wrote."""

    def run(table, *words):
        program = os.path.join(os.path.dirname(sys.executable), "diffgranger")
        subprocess.run([program, *map(str, words), "--out", "out"], cwd=tmp_path, check=True)
        found = pd.read_csv(tmp_path / "out" / f"{table}.csv")
        return found.rename(columns={"from": "source", "to": "target"})

    return run


def assert_same(found, expected):
    assert len(expected) > 0
    flags = dict.fromkeys(found.select_dtypes("boolean"), float)
    pd.testing.assert_frame_equal(found.astype(flags), expected, check_dtype=False, rtol=1e-9, atol=0)
