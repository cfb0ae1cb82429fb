import pickle
import re
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import NAMES, assert_same, ends, frame, simulate

import diffgranger
from diffgranger import _inputs, _options
from diffgranger._jvm import java_class

DRIVEN, QUIET = frame(0.7, 1), frame(0, 2)


@pytest.fixture(scope="module")
def result():
    return diffgranger.compare(DRIVEN, QUIET, rate=100, bands={"slow": (1, 10)}, names=["on", "<off>"])


def test_the_numbers_are_the_commands(result, command, tmp_path):
    DRIVEN.to_csv(tmp_path / "a.csv", index=False)
    QUIET.to_csv(tmp_path / "b.csv", index=False)
    words = "fit a.csv b.csv --lags auto --fdr 0.1 --rate 100 --bands slow=1:10".split()
    assert_same(result.all_edges, command("all_edges", *words))


def test_the_change_is_that_of_least_squares(result):
    def coefficient(data):
        centred = data.to_numpy() - data.to_numpy().mean(axis=0)
        return np.linalg.lstsq(np.hstack([centred[1:-1], centred[:-2]]), centred[2:, 1], rcond=None)[0][0]

    assert (result.channels, result.rate) == (NAMES, 100)
    assert result.lags == result.all_edges["lag"].max()
    assert ends(result.pairs)[0] == ends(result.bands)[0] == ("a", "b")
    assert result.edges["delta"][0] == pytest.approx(coefficient(DRIVEN) - coefficient(QUIET), abs=0.02)
    assert result.pairs["lag"].dtype == np.int64
    assert result.pairs["confirmed"].dtype == "boolean"


def read_only(array):
    array.flags.writeable = False
    return array


@pytest.mark.parametrize(
    "layout",
    [
        np.ascontiguousarray,
        np.asfortranarray,
        read_only,
        np.ndarray.tolist,
        np.ma.masked_invalid,
        lambda x: x.astype(">f8"),
        lambda x: np.repeat(x, 2, axis=0)[::2],
        lambda x: x.T[None],
    ],
)
def test_any_layout_of_an_array_gives_the_same(result, layout, monkeypatch):
    monkeypatch.setattr(_inputs, "VALUES_PER_BUFFER", 701)
    found = diffgranger.compare(layout(simulate(0.7, 1)), layout(simulate(0, 2)), channel_names=NAMES)
    pd.testing.assert_frame_equal(found.all_edges, result.all_edges, rtol=1e-9)


def test_doubles_cross_without_a_copy():
    for array in (simulate(0, 1), simulate(0, 1).T):
        buffer = _inputs._buffers(_inputs.numbers("x", array)).get(0)
        array[0, 0] = 42
        assert buffer.get(0) == 42


def test_the_callers_data_stay_as_they_were():
    data = DRIVEN.copy()
    data.iloc[5, 0] = -999
    before = data.copy()
    diffgranger.compare(data, QUIET, missing=-999, transform="diff")
    pd.testing.assert_frame_equal(data, before)


@pytest.mark.parametrize(
    "index",
    [
        pd.period_range("1900-01", periods=2000, freq="M"),
        pd.date_range("1900-01-01", periods=2000, freq="MS"),
    ],
)
def test_an_index_of_dates_splits_and_orders_a_frame(index):
    data = pd.concat([DRIVEN, QUIET]).set_axis(index)
    expected = diffgranger.compare(data[:996], data[996:])
    found = diffgranger.compare(data[::-1], first=":1982-12", second="1983-01:")
    assert found.channels == NAMES
    assert_same(found.edges, expected.edges)


@pytest.mark.parametrize("step", ["D", "h"])
def test_summer_time_is_no_gap_but_lost_rows_are(step):
    dated = DRIVEN.set_axis(pd.date_range("2021-03-01", periods=1000, freq=step, tz="Europe/Paris"))
    found = diffgranger.compare(dated, dated.drop(dated.index[500:520]))
    assert [side["segments"] for side in found.to_dict()["inputs"]] == [1, 2]


def test_rows_that_a_filter_has_removed_are_a_gap():
    found = diffgranger.compare(DRIVEN.drop(range(500, 520)), QUIET)
    assert found.channels == NAMES
    assert [side["segments"] for side in found.to_dict()["inputs"]] == [2, 1]


@pytest.mark.parametrize("labels", [("on", "off"), (True, False), (1, 0)])
def test_a_column_splits_a_frame(result, labels):
    data = pd.concat([DRIVEN.assign(state=labels[0]), QUIET.assign(state=labels[1])], ignore_index=True)
    found = diffgranger.compare(data, condition="state", first=labels[0], second=labels[1])
    assert_same(found.edges, result.edges)


def test_paths_follow_the_working_folder(result, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    QUIET.to_csv("first", index=False)
    assert_same(diffgranger.compare(first=DRIVEN, second=Path("first")).edges, result.edges)
    report = result.save_report("changes")
    assert "&lt;off&gt;" in report.read_text()
    assert len(pd.read_csv("changes/pairs.csv")) == len(result.pairs)


def test_a_name_may_hold_a_comma():
    names = {"c": "c, left"}
    found = diffgranger.compare(
        DRIVEN.rename(columns=names), QUIET.rename(columns=names), exclude=["c, left"]
    )
    assert found.channels == ["a", "b"]


def test_without_a_rate_the_change_is_estimated():
    found = diffgranger.compare(DRIVEN, QUIET, lags=1, fdr=None, lambda_=0.3, raw=False)
    assert ends(found.edges) == [("a", "b")]
    assert "p_value" not in found.edges


def test_a_result_prints_draws_and_travels(result, tmp_path):
    assert re.search(r"a +-> +b", str(result))
    assert "<off>" not in result._repr_html_()
    assert "<svg" in result.svg
    copy = pickle.loads(pickle.dumps(result))
    assert (str(copy), copy.to_dict()) == (str(result), result.to_dict())
    pd.testing.assert_frame_equal(copy.all_edges, result.all_edges)
    with pytest.raises(diffgranger.DiffGrangerError, match="pickled"):
        copy.save_report(tmp_path)


def test_the_data_checks_warn_at_the_callers_line_in_keywords():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        found = diffgranger.compare(DRIVEN.cumsum(), QUIET.cumsum())
    assert {it.filename for it in caught} == {__file__}
    assert [str(it.message) for it in caught] == [str(it) for it in found.warnings]
    assert any('use transform="diff"' in str(it) for it in found.warnings)


@pytest.mark.parametrize(
    ("recordings", "keywords", "message"),
    [
        ((DRIVEN,), {}, "with condition=COLUMN or with first=RANGE"),
        ((DRIVEN, QUIET), {"lags": 0}, "^lags: "),
        ((DRIVEN, QUIET), {"threads": "many"}, "threads.*'many' is not a whole number"),
        ((DRIVEN, QUIET), {"lag": 2}, "no keyword lag. There are .*lags"),
        ((DRIVEN, QUIET), {"out": "folder"}, "no keyword out"),
        ((DRIVEN, QUIET), {"keep_bad": "no"}, "True or False"),
        ((DRIVEN, QUIET), {"bands": "eeg", "fdr": None}, r"use fdr=0\.1"),
        ((DRIVEN, QUIET.mask(QUIET == QUIET["b"][9], np.inf)), {}, 'second: row 10.*missing="inf"'),
        ((DRIVEN, QUIET[:0]), {}, "second: .*empty"),
        ((simulate(0, 1)[:0], QUIET), {}, "first"),
        ((DRIVEN, "absent.csv"), {}, "absent.csv"),
        ((DRIVEN, ""), {}, "empty"),
        ((DRIVEN, QUIET), {"channel_names": NAMES}, "is for arrays"),
        ((DRIVEN, simulate(0, 1)), {"channel_names": ["a"]}, "second: channel_names fits no axis"),
        ((DRIVEN, np.zeros((2, 2, 2, 2))), {}, "second: the array is 2 x 2 x 2 x 2"),
        ((DRIVEN, None), {}, "second: .*NoneType"),
        ((DRIVEN, simulate(0, 1) * 1j), {}, "second: .*complex"),
        (([[1, 2], [3]], QUIET), {}, "first: .*differ in length"),
    ],
)
def test_bad_input_is_refused_without_a_flag(recordings, keywords, message):
    with pytest.raises(diffgranger.InvalidInputError, match=message) as refusal:
        diffgranger.compare(*recordings, **keywords)
    assert not re.search(r"--[a-z]", str(refusal.value))


@pytest.mark.parametrize(
    ("name", "typed", "in_signature"),
    [
        ("fit", _options.FitOptions, {"first", "second", "lags", "fdr"}),
        ("cohort", _options.GroupOptions, {"lags", "fdr"}),
        ("scan", _options.ScanOptions, set()),
    ],
)
def test_every_option_has_a_typed_keyword(name, typed, in_signature):
    keywords = java_class("org.diffgranger.cli.Calls").keywords(name)
    assert set(map(str, keywords)) == typed.__optional_keys__ | in_signature
