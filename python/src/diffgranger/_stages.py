"""The estimator's two stages alone, on the caller's own matrices."""

from dataclasses import dataclass
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

from diffgranger._call import finish
from diffgranger._errors import InvalidInputError
from diffgranger._inputs import numbers
from diffgranger._jvm import java_class
from diffgranger._options import spelled


@dataclass(frozen=True, eq=False)
class SolutionPath:
    """Solutions at falling penalties. Where one has no solution, the path ends with a warning.

    Attributes:
        penalties: Those that were solved.
        estimates: A matrix for each.
        violations: The worst relative violation of the optimality conditions at each.
    """

    penalties: NDArray[np.float64]
    estimates: NDArray[np.float64]
    violations: NDArray[np.float64]


def dtrace_path(
    sigma1: ArrayLike,
    sigma2: ArrayLike,
    penalties: ArrayLike | None = None,
    *,
    count: int = 20,
    min_ratio: float = 0.05,
    tolerance: float | None = None,
    threads: int | None = None,
) -> SolutionPath:
    """Sparse estimates of inv(sigma1) - inv(sigma2), from two covariance matrices.

    Over symmetric D it minimises <D, sigma1 D sigma2>/2 - <D, sigma2 - sigma1> + penalty * |D|_1.
    Without falling `penalties`, it takes `count` on a log scale, from the smallest whose solution
    is zero down to `min_ratio` times that.
    """
    settings = {"count": count, "min_ratio": min_ratio, "tolerance": tolerance, "threads": threads}
    return _path("dtrace", {"sigma1": sigma1, "sigma2": sigma2}, penalties, settings)


def lasso_path(
    gram: ArrayLike,
    targets: ArrayLike,
    penalties: ArrayLike | None = None,
    *,
    count: int = 20,
    min_ratio: float = 0.05,
    tolerance: float | None = None,
    threads: int | None = None,
) -> SolutionPath:
    """Many lassos with one Gram matrix, such as X'X/n with the targets X'Y/n.

    For each column w of `targets` it minimises b' gram b/2 - b'w + penalty * |b|_1. The penalties
    are chosen as in `dtrace_path`.
    """
    settings = {"count": count, "min_ratio": min_ratio, "tolerance": tolerance, "threads": threads}
    return _path("lasso", {"gram": gram, "targets": targets}, penalties, settings)


def _path(
    stage: str, matrices: dict[str, ArrayLike], penalties: ArrayLike | None, settings: dict[str, Any]
) -> SolutionPath:
    calls = java_class("org.diffgranger.cli.Calls")
    if penalties is not None:
        settings["penalties"] = numbers("penalties", np.atleast_1d(penalties))
        if settings["penalties"].size == 0:
            raise InvalidInputError("penalties: the list is empty.")
    one, other = (_matrix(name, matrix) for name, matrix in matrices.items())
    solutions = finish(getattr(calls, stage)(one, other, spelled(settings)))
    estimates = np.empty((len(solutions), len(other), len(other[0])))
    for estimate, solution in zip(estimates, solutions, strict=True):
        estimate[:] = memoryview(solution.estimate().toArray())
    return SolutionPath(
        np.array([float(it.penalty()) for it in solutions]),
        estimates,
        np.array([float(it.violation()) for it in solutions]),
    )


def _matrix(name: str, values: ArrayLike) -> Any:
    matrix = numbers(name, values)
    if matrix.ndim != 2 or matrix.size == 0:
        raise InvalidInputError(f"{name}: expected a matrix, but its shape is {matrix.shape}.")
    return jpype.JArray.of(matrix)
