"""Runs one program on stations.csv and cells.csv, in an environment of its own.

It writes the estimate and its error to found.txt. seconds.txt gets the time that does not depend on
the number of cells, and the time that does.
"""

from __future__ import annotations

import sys
import time
from typing import Callable

import numpy as np

SILL = 1.0
RANGE = 10_000.0
NUGGET = 0.1
NEIGHBOURS = 32
# The sides of the tiles into which the plugin cuts 1,000 cells.
TILE_SIDES = (256, 256, 256, 232)
PEER_BATCH = 10_000
# From the cells' coordinates to the estimate and its standard error.
Predict = Callable[[np.ndarray], tuple[np.ndarray, np.ndarray]]


def scikit_learn(places: np.ndarray, values: np.ndarray) -> Predict:
    from sklearn.gaussian_process import GaussianProcessRegressor, kernels

    # A large constant stands for the unknown mean.
    kernel = kernels.ConstantKernel(1e5) + SILL * kernels.Matern(RANGE, nu=0.5)
    fitted = GaussianProcessRegressor(kernel, alpha=NUGGET, optimizer=None).fit(places, values)
    return lambda cells: fitted.predict(cells, return_std=True)


def scikit_learn_fitted(places: np.ndarray, values: np.ndarray) -> Predict:
    """With a range of its own for x, y and height."""
    from sklearn.gaussian_process import GaussianProcessRegressor, kernels

    ranges = np.ptp(places, axis=0) / 5
    kernel = 1.0 * kernels.Matern(ranges, (1, 1e7), nu=1.5) + kernels.WhiteKernel(NUGGET)
    fitted = GaussianProcessRegressor(kernel, normalize_y=True).fit(places, values)
    return lambda cells: fitted.predict(cells, return_std=True)


def pykrige(places: np.ndarray, values: np.ndarray) -> Predict:
    from pykrige.ok import OrdinaryKriging

    model = {"psill": SILL, "range": 3 * RANGE, "nugget": NUGGET}
    fitted = OrdinaryKriging(*places.T, values, "exponential", model)

    def predict(cells: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        estimate, variance = fitted.execute("points", *cells.T)
        return estimate, np.sqrt(variance - NUGGET)

    return predict


def gridpp(places: np.ndarray, values: np.ndarray) -> Predict:
    """It has no exponential function, so its results differ. The background is the mean."""
    import gridpp as library

    def points(coordinates: np.ndarray) -> library.Points:
        x, y = coordinates.T.copy()
        zeros = np.zeros(len(x))
        return library.Points(y, x, zeros, zeros, library.Cartesian)

    library.set_omp_threads(2)
    stations = points(places)
    structure = library.BarnesStructure(RANGE / 2)
    ones = np.ones(len(values))

    def predict(cells: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        background = np.full(len(cells), values.mean())
        background_variance = np.full(len(cells), SILL)
        estimate, variance = library.optimal_interpolation_full(
            points(cells),
            background,
            background_variance,
            stations,
            values,
            NUGGET * ones,
            values.mean() * ones,
            SILL * ones,
            structure,
            NEIGHBOURS,
        )
        return estimate, np.sqrt(np.maximum(variance, 0))

    return predict


def isofield(places: np.ndarray, values: np.ndarray) -> Predict:
    from isofield.engine import Collocation, CovarianceModel, Locations, Observations

    model = CovarianceModel("exponential", SILL, RANGE, NUGGET)
    field = Collocation(model).fit(Observations(Locations(*places.T), values))

    def predict(cells: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        found = field.predict(Locations(*cells.T))
        return found.estimate, found.sd

    return predict


def batches(name: str, cells: np.ndarray) -> list[np.ndarray]:
    """Isofield gets the tiles that it would get in QGIS."""
    if name == "isofield":
        ends = np.cumsum(np.outer(TILE_SIDES, TILE_SIDES))
    else:
        ends = np.arange(PEER_BATCH, len(cells), PEER_BATCH)
    return [batch for batch in np.split(cells, ends) if len(batch)]


def main(name: str) -> None:
    stations = np.loadtxt("stations.csv", delimiter=",", skiprows=1)
    cells = np.loadtxt("cells.csv", delimiter=",", skiprows=1)
    programs = (scikit_learn, scikit_learn_fitted, pykrige, gridpp, isofield)
    fit = {each.__name__: each for each in programs}[name]
    # The third column has the values, and a fourth the heights.
    places = np.delete(stations, 2, axis=1)
    fit(places[:50], stations[:50, 2])  # Imports are not timed.
    start = time.perf_counter()
    predict = fit(places, stations[:, 2])
    fitted = time.perf_counter()
    found = np.hstack([predict(batch) for batch in batches(name, cells)])
    np.savetxt("seconds.txt", [fitted - start, time.perf_counter() - fitted])
    np.savetxt("found.txt", found.T, "%.7f")


if __name__ == "__main__":
    main(sys.argv[1])
