"""Runs one program on stations.csv and cells.csv, in an environment of its own.

It writes the estimate and its error to found.txt. seconds.txt gets the time that does not depend on
the number of cells, and the time that does.
"""

from __future__ import annotations

import sys
import time
from typing import Any, Callable

import numpy as np

SILL, RANGE, NUGGET, NEIGHBOURS = 1.0, 10_000.0, 0.1, 32
TILES = (256, 256, 256, 232)
Predict = Callable[[Any], Any]


def scikit_learn(places: Any, values: Any) -> Predict:
    from sklearn.gaussian_process import GaussianProcessRegressor, kernels

    # A large constant stands for the unknown mean.
    kernel = kernels.ConstantKernel(1e5) + SILL * kernels.Matern(RANGE, nu=0.5)
    fitted = GaussianProcessRegressor(kernel, alpha=NUGGET, optimizer=None).fit(places, values)
    return lambda cells: fitted.predict(cells, return_std=True)


def pykrige(places: Any, values: Any) -> Predict:
    from pykrige.ok import OrdinaryKriging

    model = {"psill": SILL, "range": 3 * RANGE, "nugget": NUGGET}
    fitted = OrdinaryKriging(*places.T, values, "exponential", model)

    def predict(cells: Any) -> Any:
        estimate, variance = fitted.execute("points", *cells.T)
        return estimate, np.sqrt(variance - NUGGET)

    return predict


def gridpp(places: Any, values: Any) -> Predict:
    """It has no exponential function, so its results differ. The background is the mean."""
    import gridpp as library

    def points(at: Any) -> Any:
        return library.Points(
            at[:, 1].copy(), at[:, 0].copy(), 0 * at[:, 0], 0 * at[:, 0], library.Cartesian
        )

    library.set_omp_threads(2)
    stations, structure, ones = (
        points(places),
        library.BarnesStructure(RANGE / 2),
        np.ones(len(values)),
    )

    def predict(cells: Any) -> Any:
        background, spread = np.full(len(cells), values.mean()), np.full(len(cells), SILL)
        estimate, variance = library.optimal_interpolation_full(
            points(cells),
            background,
            spread,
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


def isofield(places: Any, values: Any) -> Predict:
    from isofield.engine import Collocation, CovarianceModel, Locations, Observations

    model = CovarianceModel("exponential", SILL, RANGE, NUGGET)
    field = Collocation(model).fit(Observations(Locations(*places.T), values))

    def predict(cells: Any) -> Any:
        found = field.predict(Locations(*cells.T))
        return found.estimate, found.sd

    return predict


def main(name: str) -> None:
    stations, cells = (
        np.loadtxt(f"{file}.csv", delimiter=",", skiprows=1) for file in ("stations", "cells")
    )
    fit = {each.__name__: each for each in (scikit_learn, pykrige, gridpp, isofield)}[name]
    fit(stations[:50, :2], stations[:50, 2])  # Imports are not timed.
    start = time.perf_counter()
    predict = fit(stations[:, :2], stations[:, 2])
    # Isofield gets the tiles that it would get in QGIS.
    sizes = (
        np.outer(TILES, TILES).ravel() if name == "isofield" else [10_000] * (len(cells) // 10_000)
    )
    fitted, parts = time.perf_counter(), np.split(cells, np.cumsum(sizes, dtype=int))
    found = np.hstack([predict(part) for part in parts if len(part)])
    np.savetxt("seconds.txt", [fitted - start, time.perf_counter() - fitted])
    np.savetxt("found.txt", found.T, "%.7f")


if __name__ == "__main__":
    main(sys.argv[1])
