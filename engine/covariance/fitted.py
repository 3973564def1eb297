"""A fitted covariance as numbers and curves, for users to read."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..core.arrays import Array
from ..core.checks import require_finite
from ..core.errors import InputError
from ..core.language import tr
from .model import Component, Covariance


class Member(NamedTuple):
    """One model of a mixture, and its weight. The weights add up to 1."""

    weight: float
    covariance: FittedCovariance


class FittedCovariance:
    """A covariance in numbers: the `covariance` of a field, a fit or a saved model.

    The automatic model is a mixture: a weighted mean of several `members`. A member may be nested:
    a sum of several `components`. The sill, the nugget and both curves are those of the whole. The
    ranges of different functions do not compare, so the other numbers are never averaged: they
    belong to the member of most weight, and within it to the component of the longest range.

    Variances are in the values' unit squared, after any transform. They include neither the
    stations' own `sd` nor what an adaptive fit does to outliers and to the errors nearby.

    Attributes
    ----------
    name : str
        The functions of the member of most weight, such as "matern32 + exponential".
    sill : float
        The signal's variance, summed over components and averaged over members. It leaves out the
        nugget: it is gstat's partial sill and GSTools' `var`, not GSTools' `sill`.
    nugget : float
        The noise's variance, averaged over members.
    range : float
        The longest range of the member of most weight, in metres along the long axis. It is
        gstat's: "exponential" is exp(-distance / range), and a finite model ends at its range.
    angle : float
        The long axis, in degrees clockwise from north.
    ratio : float
        The range across the long axis over that along it; 1 if there is no anisotropy.
    height_scale : float
        The metres of distance that one unit of elevation counts as; 0 if it does not count.
    members : tuple of (weight, covariance)
        Each model with its weight, the heaviest first. A named model is its own single member.
    components : tuple of FittedCovariance
        The terms of the member of most weight, each without a nugget.

    References
    ----------
    W.-D. Schuh (2016), Signalverarbeitung in der Physikalischen Geodäsie. University of Bonn.

    Examples
    --------
    >>> from isofield.engine import Collocation, CovarianceModel, Locations, Observations
    >>> stations = Observations(Locations([0, 400, 900], [0, 300, 100]), [3.0, 5.0, 4.0])
    >>> model = CovarianceModel("spherical", sill=2.0, range=800.0, nugget=0.5)
    >>> fitted = Collocation(model).fit(stations).covariance
    >>> print(fitted.name, fitted.sill, fitted.range, fitted.nugget)
    spherical 2.0 800.0 0.5
    >>> print(fitted.variogram([0, 400, 1000]).round(3).tolist())
    [0.0, 1.875, 2.5]
    """

    def __init__(self, members: Sequence[tuple[float, Covariance]]) -> None:
        self._members = tuple(sorted(members, key=lambda member: -member[0]))

    @property
    def name(self) -> str:
        """The functions of the member of most weight."""
        return " + ".join(
            " * ".join(factor.name for factor in component.factors)
            for component in self._heaviest.components
        )

    @property
    def sill(self) -> float:
        """The signal's variance, without the nugget."""
        return float(sum(weight * model.sill for weight, model in self._members))

    @property
    def nugget(self) -> float:
        """The noise's variance."""
        return float(sum(weight * model.nugget for weight, model in self._members))

    @property
    def range(self) -> float:
        """The longest range of the member of most weight, in metres."""
        return self._longest.longest_range

    @property
    def angle(self) -> float:
        """The long axis that goes with `range`, in degrees clockwise from north."""
        return self._longest.angle

    @property
    def ratio(self) -> float:
        """The range across the long axis, over `range`."""
        return self._longest.ratio

    @property
    def height_scale(self) -> float:
        """The metres of distance that one unit of elevation counts as, beside `range`."""
        return self._longest.height_scale

    @property
    def members(self) -> tuple[Member, ...]:
        """Each model with its weight, the heaviest first."""
        return tuple(Member(weight, fitted_alone(model)) for weight, model in self._members)

    @property
    def components(self) -> tuple[FittedCovariance, ...]:
        """The terms of the member of most weight, each without a nugget."""
        return tuple(
            fitted_alone(Covariance((component,), nugget=0.0))
            for component in self._heaviest.components
        )

    def covariance(self, distances: ArrayLike, *, azimuth: float | None = None) -> Array:
        """The signal's covariance between two places at one height.

        Parameters
        ----------
        distances : array_like
            In metres, 0 or more.
        azimuth : float, optional
            The direction, in degrees clockwise from north. By default the mean over all of them.

        Returns
        -------
        ndarray
            In the shape of `distances`. At distance 0 it is the sill, without the nugget.

        Examples
        --------
        >>> from isofield.engine import Collocation, CovarianceModel, Locations, Observations
        >>> model = CovarianceModel("spherical", 2.0, 800.0, 0.5, angle=90.0, ratio=0.5)
        >>> fitted = Collocation(model).fit(Observations(Locations([0], [0]), [3.0])).covariance
        >>> for azimuth in (90, 0):
        ...     print(fitted.covariance([0, 400], azimuth=azimuth).round(3).tolist())
        [2.0, 0.625]
        [2.0, 0.0]
        """
        distances = _checked(distances)
        if azimuth is not None:
            require_finite("azimuth", azimuth)
        total = np.zeros(distances.size)
        for weight, model in self._members:
            total += weight * model.at_lag(distances.ravel(), azimuth)
        return total.reshape(distances.shape)

    def variogram(self, distances: ArrayLike, *, azimuth: float | None = None) -> Array:
        """The semivariance of two measurements at one height: nugget + sill - covariance.

        Parameters
        ----------
        distances : array_like
            In metres, 0 or more.
        azimuth : float, optional
            The direction, in degrees clockwise from north. By default the mean over all of them.

        Returns
        -------
        ndarray
            In the shape of `distances`. As in gstat it is 0 at distance 0, and jumps to the nugget.

        Examples
        --------
        >>> from isofield.engine import Collocation, CovarianceModel, Locations, Observations
        >>> model = CovarianceModel("exponential", sill=2.0, range=100.0, nugget=0.5)
        >>> fitted = Collocation(model).fit(Observations(Locations([0], [0]), [3.0])).covariance
        >>> print(fitted.variogram([0, 0.01, 100, 5000]).round(2).tolist())
        [0.0, 0.5, 1.76, 2.5]
        """
        distances = _checked(distances)
        semivariance = self.nugget + self.sill - self.covariance(distances, azimuth=azimuth)
        return np.where(distances == 0, 0.0, semivariance)

    @property
    def _heaviest(self) -> Covariance:
        return self._members[0][1]

    @property
    def _longest(self) -> Component:
        return max(self._heaviest.components, key=lambda component: component.longest_range)

    def __str__(self) -> str:
        if len(self._members) == 1:
            return str(self._heaviest)
        line = tr("weight {weight:.2f}: {model}")
        return "\n".join(line.format(weight=weight, model=model) for weight, model in self._members)

    def __repr__(self) -> str:
        return f"<FittedCovariance({str(self)!r})>"


def fitted_alone(model: Covariance) -> FittedCovariance:
    """One model, which is no mixture."""
    return FittedCovariance([(1.0, model)])


def _checked(given: ArrayLike) -> Array:
    message = tr("`distances` must hold finite numbers of 0 or more.")
    try:
        distances = np.asarray(given, dtype=float)
    except (TypeError, ValueError) as error:
        raise InputError(message) from error
    if not (np.isfinite(distances) & (distances >= 0)).all():
        raise InputError(message)
    return distances
