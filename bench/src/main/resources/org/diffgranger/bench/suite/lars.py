"""Times scikit-learn's exact lasso homotopy on every target, from one shared Gram matrix.

Arguments: a CSV file of the rows, and a file of the penalties.
"""

import sys
import time

import numpy as np
import sklearn
from sklearn.linear_model import lars_path_gram

rows = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1)
penalties = np.loadtxt(sys.argv[2])
past, present = rows[:-1], rows[1:]
n = len(past)


def timed_paths() -> tuple[float, list]:
    start = time.perf_counter()
    gram, cross = past.T @ past, past.T @ present
    # It ends anywhere within single precision's epsilon of alpha_min, so that is set lower.
    paths = [
        lars_path_gram(
            target, gram, n_samples=n, alpha_min=0.999 * penalties[-1], method="lasso", max_iter=10_000
        )
        for target in cross.T
    ]
    return 1000 * (time.perf_counter() - start), paths


def violation(target: int, knots: np.ndarray, coefficients: np.ndarray) -> float:
    """The path is linear between its knots. A coefficient that leaves it keeps a rounding error."""
    beta = np.array([np.interp(-penalties, -knots, row) for row in coefficients])
    beta[np.abs(beta) < 1e-13] = 0
    relative = past.T @ (past @ beta - present[:, [target]]) / n / penalties
    return np.where(beta == 0, np.abs(relative) - 1, np.abs(relative + np.sign(beta))).max()


first, paths = timed_paths()
worst = max(violation(j, knots, coefficients) for j, (knots, _, coefficients) in enumerate(paths))
print(f"first={first}")
if first < 8000:
    print("iterations=" + " ".join(str(timed_paths()[0]) for _ in range(3 if first < 1000 else 1)))
print(f"answer={worst}; LARS of scikit-learn {sklearn.__version__}")
