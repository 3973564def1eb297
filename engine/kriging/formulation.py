"""Turns observations and locations into what the solvers take."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..core import transforms
from ..core.arrays import Array
from ..core.errors import InputError
from ..core.frame import Frame
from ..core.observations import (
    Gradients,
    Locations,
    Observations,
    predictor_columns,
    predictor_names,
)
from ..covariance.sites import Sites
from .solvers.problem import Problem
from .solvers.trend import Trend


@dataclass(frozen=True, eq=False)
class Formulation:
    """The stations' rows come first in `problem`, then any slopes."""

    observations: Observations
    frame: Frame
    transform: str
    mean: float
    problem: Problem

    @classmethod
    def of(cls, observations: Observations, trend: str, mean: float, transform: str) -> Formulation:
        if not len(observations):
            raise InputError("There are no stations with a value.")
        stations = observations.locations
        frame = Frame.around(stations)
        sites = _sites(frame, stations, stations)
        sd = np.zeros(len(stations)) if observations.sd is None else observations.sd
        values, sd = transforms.forward(transform, observations.values, sd)
        values, noise = values - mean, sd**2
        if observations.gradients is not None:
            require_plain(stations, transform)
            sites, slopes = _with_slopes(frame, sites, observations.gradients)
            values, noise = np.append(values, slopes), np.append(noise, 0 * slopes)
        problem = Problem(sites, values, noise, Trend(trend, sites, predictor_names(stations)))
        problem.trend.require_determined(sites)
        return cls(observations, frame, transform, mean, problem)

    def sites(self, locations: Locations) -> tuple[Sites, Array]:
        """The sites at which a prediction is possible, and which of the locations they are."""
        sites = _sites(self.frame, locations, self.observations.locations)
        usable = np.isfinite(np.column_stack([sites.position, sites.covariates])).all(axis=1)
        return sites[usable], usable


def require_plain(stations: Locations, transform: str) -> None:
    if transform != "none" or stations.elevation is not None or stations.covariates:
        raise InputError(
            "Gradients cannot be combined with a TRANSFORM, elevation or covariates, whose own "
            "slopes are not known. Leave those out."
        )


def _sites(frame: Frame, locations: Locations, stations: Locations) -> Sites:
    columns = predictor_columns(locations, stations)
    height = np.zeros(len(locations)) if stations.elevation is None else columns[:, 0]
    return Sites(frame.positions(locations), height, columns)


def _with_slopes(frame: Frame, sites: Sites, gradients: Gradients) -> tuple[Sites, Array]:
    slopes = np.concatenate([gradients.dx, gradients.dy])
    given = np.isfinite(slopes)
    positions = np.tile(frame.positions(gradients.locations), (2, 1))[given]
    directions = np.concatenate(frame.axes(gradients.locations))[given]
    if not np.isfinite([positions, directions]).all():
        raise InputError("Some gradients lie at a pole, or far from the stations. Check their CRS.")
    joined = Sites.at(
        np.concatenate([sites.position, positions]),
        np.concatenate([sites.directions, directions]) if given.any() else None,
    )
    return joined, slopes[given]
