"""Each path is checked against its optimality conditions, computed by NumPy."""

import numpy as np
import pytest

import diffgranger


def covariance(seed, rows=200):
    return np.cov(np.random.default_rng(seed).standard_normal((rows, 12)).T)


def assert_optimal(path, gradient):
    assert np.count_nonzero(path.estimates[0]) == 0 < np.count_nonzero(path.estimates[-1])
    for penalty, estimate in zip(path.penalties, path.estimates, strict=True):
        slope = gradient(estimate)
        assert np.abs(slope).max() <= penalty * (1 + 1e-6)
        used = estimate != 0
        np.testing.assert_allclose(slope[used], -penalty * np.sign(estimate[used]), rtol=1e-6)


def test_the_dtrace_path_is_optimal():
    one, two = covariance(1), covariance(2)
    path = diffgranger.dtrace_path(one, two, count=6, tolerance=1e-8)
    assert path.estimates.shape == (6, 12, 12)
    assert_optimal(path, lambda d: (one @ d @ two + two @ d @ one) / 2 - (two - one))


def test_the_lasso_path_is_optimal():
    gram, targets = covariance(1), covariance(2)[:, :5]
    path = diffgranger.lasso_path(gram, targets, [5, 0.1, 1e-3], tolerance=1e-8, threads=1)
    assert path.penalties.tolist() == [5, 0.1, 1e-3]
    assert_optimal(path, lambda b: gram @ b - targets)


def test_a_path_without_a_minimum_says_so():
    one, two = covariance(1, rows=4), covariance(2, rows=4)
    with pytest.warns(diffgranger.DiffGrangerWarning, match="ended early"):
        assert len(diffgranger.dtrace_path(one, two, min_ratio=1e-4).penalties) < 20
    with pytest.raises(diffgranger.NoSolutionError):
        diffgranger.dtrace_path(one, two, 1e-4)


@pytest.mark.parametrize(
    ("sigma", "keywords", "message"),
    [
        (np.ones(12), {}, "sigma1: expected a matrix"),
        (np.full((12, 12), np.nan), {}, "^sigma1: "),
        (np.eye(3), {}, "3 rows"),
        (np.eye(12), {"tolerance": 2}, "^tolerance: "),
        (np.eye(12), {"penalties": []}, "penalt"),
    ],
)
def test_bad_problems_are_refused(sigma, keywords, message):
    with pytest.raises(diffgranger.InvalidInputError, match=message):
        diffgranger.dtrace_path(sigma, covariance(1), **keywords)
