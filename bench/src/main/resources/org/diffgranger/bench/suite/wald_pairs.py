"""The usual analysis: a least-squares VAR for each series, and a Wald test for each pair.

Arguments: two files (CSV with a header, or .npy), the lag order and the false discovery rate.
It prints each pair of channels that Benjamini-Hochberg rejects, with its q-value.
"""

import sys

import numpy as np
from numpy.typing import NDArray
from scipy.special import chdtrc
from statsmodels.stats.multitest import fdrcorrection
from statsmodels.tsa.vector_ar.var_model import VAR

Array = NDArray[np.float64]


def read(path: str) -> Array:
    if path.endswith(".npy"):
        return np.asarray(np.load(path), dtype=np.float64)
    return np.loadtxt(path, delimiter=",", skiprows=1)


def fit(rows: Array, lags: int) -> tuple[Array, Array]:
    """The coefficients as source x target x lag, and each pair's covariance over its lags."""
    d = rows.shape[1]
    model = VAR(rows).fit(lags)
    # cov_params() would form a Kronecker product, of which only these blocks are needed.
    inverse = np.linalg.inv(model.endog_lagged.T @ model.endog_lagged)[1:, 1:]
    blocks = np.einsum("kili->ikl", inverse.reshape(lags, d, lags, d))
    noise = np.diag(model.sigma_u)
    return model.coefs.transpose(2, 1, 0), blocks[:, None] * noise[None, :, None, None]


def main(first: str, second: str, lags: int, rate: float) -> None:
    (one, one_covariance), (two, two_covariance) = fit(read(first), lags), fit(read(second), lags)
    change = (one - two)[..., None]
    wald = (change * np.linalg.solve(one_covariance + two_covariance, change)).sum(axis=(2, 3))
    rejected, q_values = fdrcorrection(chdtrc(lags, wald).ravel(), alpha=rate)
    d = len(wald)
    print("from,to,q_value")
    for pair in np.flatnonzero(rejected):
        print(f"{pair // d + 1},{pair % d + 1},{q_values[pair]:.3g}")


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], int(sys.argv[3]), float(sys.argv[4]))
