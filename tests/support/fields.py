"""Test data, and textbook formulas that share no code with the engine."""

import csv

import numpy as np
from scipy.spatial.distance import cdist


def read_csv(path):
    with open(path, encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    return {name: _column([row[name] for row in rows]) for name in rows[0]}


def _column(cells):
    try:
        return np.array([float(cell) if cell not in ("", "NA") else np.nan for cell in cells])
    except ValueError:
        return np.array(cells)


def exponential(a, b, sill=1.0, length=300.0):
    return sill * np.exp(-cdist(a, b) / length)


def matern32(a, b, sill=1.0, length=300.0):
    h = cdist(a, b) / length
    return sill * (1 + h) * np.exp(-h)


def random_field(count, seed=0, kernel=exponential, side=1000.0):
    """Positions, and a noise-free draw of the field there."""
    random = np.random.default_rng(seed)
    xy = random.uniform(0, side, (count, 2))
    root = np.linalg.cholesky(kernel(xy, xy) + 1e-10 * np.eye(count))
    return xy, root @ random.normal(size=count)


def kriging(covariance, cross, prior, design, target_design, values):
    """Estimates and variances from the bordered system with Lagrange multipliers."""
    terms = design.shape[1]
    system = np.block([[covariance, design], [design.T, np.zeros((terms, terms))]])
    right = np.hstack([cross, target_design]).T
    weights = np.linalg.solve(system, right)
    return weights[: len(values)].T @ values, prior - (weights * right).sum(axis=0)


def areas(corners):
    """The shoelace formula; positive for anticlockwise faces."""
    x, y = np.moveaxis(corners - corners[:, :1], 2, 0)
    return (x * np.roll(y, -1, axis=1) - y * np.roll(x, -1, axis=1)).sum(axis=1) / 2


def angles(corners):
    """Each triangle's smallest, in degrees, by the law of cosines."""
    a, b, c = np.sort(np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2), axis=1).T
    return np.degrees(np.arccos((b * b + c * c - a * a) / (2 * b * c)))
