import mne
import numpy as np
import pytest
from conftest import NAMES, assert_same, ends, simulate

import diffgranger


@pytest.fixture
def raw():
    """At 100 Hz, a drives b for the first 20 s. It starts late, as a cropped recording does."""
    signals = np.vstack([simulate(0.7, 1, 2000), simulate(0, 2, 2000)])
    others = np.random.default_rng(3).standard_normal((4000, 2))
    info = mne.create_info([*NAMES, "broken", "eye"], 100, ["eeg"] * 4 + ["eog"])
    info["bads"] = ["broken"]
    made = mne.io.RawArray(1e-5 * np.hstack([signals, others]).T, info, first_samp=700)
    made.set_meas_date(0)
    return made.set_annotations(mne.Annotations([0, 20], [20, 20], ["rest", "task"]))


def cut(raw, step):
    events, codes = mne.events_from_annotations(raw, chunk_duration=step)
    return mne.Epochs(raw, events, codes, tmin=0, tmax=0.99, baseline=None)


def test_a_raw_gives_its_names_rate_types_bads_and_annotations(raw):
    raw.annotations.append(raw.first_time + 5, 1, "BAD_blink")
    found = diffgranger.compare(raw, condition="annotations", first="rest", second="task")
    rows = raw.get_data(NAMES).T
    rows[500:600] = np.nan
    expected = diffgranger.compare(rows[:2000], rows[2000:], channel_names=NAMES)
    assert (found.channels, found.rate) == (NAMES, 100)
    assert_same(found.edges, expected.edges)
    everything = diffgranger.compare(raw, first="0s:20s", second="20s:", keep_bad=True, types="all")
    assert everything.channels == raw.ch_names


def test_epochs_are_trials_that_name_their_sides(raw):
    epochs = cut(raw, 1)
    found = diffgranger.compare(epochs["rest"], epochs["task"], lags=2, bands="eeg")
    sides = [(side["label"], side["segments"]) for side in found.to_dict()["inputs"]]
    assert sides == [("rest", 20), ("task", 20)]
    assert ends(found.pairs)[0] == ("a", "b")
    assert_same(diffgranger.compare(epochs, lags=2, first="rest", second="task").edges, found.edges)
    windowed = diffgranger.compare(epochs, window=(0, 0.5))
    assert [side["rows"] for side in windowed.to_dict()["inputs"]] == [1000, 1000]


def test_overlapping_epochs_count_no_sample_twice(raw):
    epochs = cut(raw, 0.1)
    found = diffgranger.compare(epochs["rest"][:150], epochs["task"][:150])
    assert all(side["rows"] <= 1590 for side in found.to_dict()["inputs"])


def test_an_average_is_refused(raw):
    with pytest.raises(diffgranger.InvalidInputError, match="only Raw and Epochs"):
        diffgranger.compare(cut(raw, 1).average(), raw)


def test_connectivity_has_sources_in_rows_and_can_be_plotted(raw):
    from mne_connectivity.viz import plot_connectivity_circle

    found = diffgranger.compare(cut(raw, 1), lags=2, bands="eeg", fdr=0.001)
    connectivity = found.to_connectivity()
    dense = connectivity.get_data("dense")
    assert dense[0, 1] == found.pairs["delta_std"][0] > 0
    assert np.isnan(dense[1, 0])
    assert found.to_connectivity("alpha").get_data("dense")[0, 1] > 0
    indices = np.array(connectivity.indices)
    plot_connectivity_circle(connectivity.get_data(), connectivity.names, indices, show=False)
    with pytest.raises(diffgranger.InvalidInputError, match="not tested"):
        found.to_connectivity("alfa")


def test_connectivity_may_be_empty():
    found = diffgranger.compare(simulate(0, 1), simulate(0, 2), fdr=0.001)
    assert found.to_connectivity().get_data().size == 0
