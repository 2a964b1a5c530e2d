"""Ordinary kriging from all the samples, as one would write it with SciPy: python3 kriging.py FOLDER MODEL.

Loading and reading files are not timed, and a smaller job goes first to start OpenBLAS's threads.
"""
import resource
import sys
import time
from pathlib import Path

import numpy as np
import scipy
from scipy.linalg import cho_factor, solve_triangular
from scipy.spatial.distance import cdist

folder, model = Path(sys.argv[1]), sys.argv[2]
NUGGET, RANGE = 0.05, 300


def in_ranges(places):
    if model != "anisotropic":
        return places / RANGE
    sin, cos = np.sin(np.radians(30)), np.cos(np.radians(30))
    return places @ np.array([[sin, 2 * cos], [cos, -2 * sin]]) / RANGE


def covariances(a, b):
    lags = cdist(in_ranges(a), in_ranges(b))
    if model == "exponential":
        lags *= -3
        return np.exp(lags, out=lags)
    np.minimum(lags, 1, out=lags)
    result = lags * lags
    result *= 0.5
    result -= 1.5
    result *= lags
    result += 1
    return result


def krige(places, values, targets):
    matrix = covariances(places, places)
    matrix[np.diag_indices_from(matrix)] += NUGGET
    lower, _ = cho_factor(matrix.T, lower=True, overwrite_a=True, check_finite=False)

    def whiten(columns):
        return solve_triangular(lower, columns, lower=True, overwrite_b=True, check_finite=False)

    ones, z, c = whiten(np.ones(len(values))), whiten(values.copy()), whiten(covariances(targets, places).T)
    shortfall = 1 - ones @ c
    estimates = z @ c + shortfall * (ones @ z) / (ones @ ones)
    return np.column_stack([estimates, 1 + NUGGET - np.einsum("ij,ij->j", c, c) + shortfall**2 / (ones @ ones)])


samples = np.fromfile(folder / "samples").reshape(-1, 3)
targets = np.fromfile(folder / "targets").reshape(-1, 2)
krige(samples[:500, :2], samples[:500, 2], targets[:2500])
start = time.perf_counter()
result = krige(samples[:, :2], samples[:, 2], targets)
print(1000 * (time.perf_counter() - start))
result.tofile(folder / "result")
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)
print(f"SciPy {scipy.__version__}")
