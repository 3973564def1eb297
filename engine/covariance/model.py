"""A covariance model: a sum of components, each a product of correlation functions."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.spatial.distance import cdist

from ..core.arrays import Array
from ..core.errors import InputError
from .correlations import DEFAULT_SHAPE, Correlation, Curve, correlation
from .sites import Sites

# Marks a parameter that is still to be estimated.
FREE = math.nan


def _require(name: str, value: float, acceptable: bool, rule: str) -> None:
    if not math.isnan(value) and not (acceptable and math.isfinite(value)):
        raise InputError(f"{name} must be {rule}, not {value:g}.")


@dataclass(frozen=True)
class Factor:
    name: str
    range: float = FREE
    shape: float = DEFAULT_SHAPE

    def __post_init__(self) -> None:
        _require("RANGE", self.range, self.range > 0, "above 0")
        if not math.isfinite(self.shape):
            raise InputError(f"SHAPE must be a number, not {self.shape}.")
        correlation(self.name, self.shape)

    @property
    def function(self) -> Correlation:
        return correlation(self.name, self.shape)

    def curvature(self) -> Curve:
        curve = self.function.curvature
        if curve is None:
            raise InputError(
                f"A field with the {self.name} covariance is too rough to have gradients. "
                "Choose a smooth model, such as matern32, matern52 or sansoschuh."
            )
        return curve

    def __str__(self) -> str:
        shape = f", shape {self.shape:g}" if self.name == "gasparicohn" else ""
        length = f"{self.range:.0f}" if self.range >= 1000 else f"{self.range:.4g}"
        return f"{self.name} (range {length}{shape})"


@dataclass(frozen=True)
class Component:
    """The ranges hold along the long axis, `angle` degrees clockwise from north.

    Across it they are `ratio` times as long. A unit of height counts as `height_scale` metres.
    """

    factors: tuple[Factor, ...]
    sill: float = FREE
    angle: float = 0.0
    ratio: float = 1.0
    height_scale: float = 0.0

    def __post_init__(self) -> None:
        _require("SILL", self.sill, self.sill >= 0, "0 or more")
        _require("ANISOTROPY_ANGLE", self.angle, True, "a number")
        _require("ANISOTROPY_RATIO", self.ratio, 0 < self.ratio <= 1, "above 0 and at most 1")
        _require("HEIGHT_SCALE", self.height_scale, self.height_scale >= 0, "0 or more")

    def stretch(self) -> Array:
        """The map of the plane under which this component is isotropic."""
        sine, cosine = math.sin(math.radians(self.angle)), math.cos(math.radians(self.angle))
        return np.array([[sine, cosine / self.ratio], [cosine, -sine / self.ratio]])

    def at_distance(self, distance: Array) -> Array:
        result = self.factors[0].function.value(distance * (1 / self.factors[0].range))
        for factor in self.factors[1:]:
            result *= factor.function.value(distance / factor.range)
        result *= self.sill
        return result

    def between(self, first: Sites, second: Sites, precision: type = float) -> Array:
        a, b = self._coordinates(first), self._coordinates(second)
        if first.direction is None and second.direction is None:
            return self.at_distance(_distances(a, b).astype(precision, copy=False))
        return self._with_derivatives(first, second, a[..., :, None, :] - b[..., None, :, :])

    def _stretched(self, vectors: Array) -> Array:
        return vectors if self.ratio == 1 else vectors @ self.stretch()

    def _coordinates(self, sites: Sites) -> Array:
        plane = self._stretched(sites.position)
        if not self.height_scale:
            return plane
        return np.concatenate([plane, self.height_scale * sites.height[..., None]], axis=-1)

    def _with_derivatives(self, first: Sites, second: Sites, offset: Array) -> Array:
        """Covariances among values and slopes (Schuh 2016, equations 168 to 173)."""
        distance = np.linalg.norm(offset, axis=-1)
        value, slope, curvature = self._radial_derivatives(distance)
        u, v = self._stretched(first.directions), self._stretched(second.directions)
        u_along = np.einsum("...ijk,...ik->...ij", offset, u)
        v_along = np.einsum("...ijk,...jk->...ij", offset, v)
        a_is_value, b_is_value = first.is_value[..., :, None], second.is_value[..., None, :]
        mixed = u_along * b_is_value - v_along * a_is_value - u @ np.swapaxes(v, -1, -2)
        radial = u_along * v_along / np.where(distance > 0, distance**2, 1.0)
        return np.asarray(
            value * (a_is_value & b_is_value) + slope * mixed - (curvature - slope) * radial
        )

    def _radial_derivatives(self, distance: Array) -> tuple[Array, Array, Array]:
        """C, C' / distance and C'', by the product rule."""
        value = np.full(distance.shape, self.sill)
        slope, curvature = np.zeros_like(value), np.zeros_like(value)
        for factor in self.factors:
            function, h = factor.function, distance / factor.range
            own = function.value(h)
            own_slope = function.slope_over_h(h) / factor.range**2
            own_curvature = factor.curvature()(h) / factor.range**2
            curvature = (
                curvature * own + 2 * slope * own_slope * distance**2 + value * own_curvature
            )
            slope = slope * own + value * own_slope
            value = value * own
        return value, slope, curvature

    def __str__(self) -> str:
        text = f"sill {self.sill:.4g} × " + " × ".join(map(str, self.factors))
        if self.ratio != 1:
            text += f", long axis at {self.angle:.0f}°, ratio {self.ratio:.2f}"
        if self.height_scale:
            text += f", height counted {self.height_scale:.3g} times"
        return text


@dataclass(frozen=True)
class Covariance:
    """The signal's components, and the noise variances of a value and of a slope."""

    components: tuple[Component, ...]
    nugget: float = FREE
    slope_nugget: float = 0.0

    def __post_init__(self) -> None:
        _require("NUGGET", self.nugget, self.nugget >= 0, "0 or more")

    @property
    def sill(self) -> float:
        return sum(component.sill for component in self.components)

    @property
    def is_finite(self) -> bool:
        return all(any(f.function.finite for f in part.factors) for part in self.components)

    @property
    def support(self) -> float:
        """The distance from which the covariance is 0."""
        return max(
            min(factor.range if factor.function.finite else math.inf for factor in part.factors)
            for part in self.components
        )

    @property
    def longest_range(self) -> float:
        return max(factor.range for component in self.components for factor in component.factors)

    def between(self, first: Sites, second: Sites) -> Array:
        """The signal's covariance: a row for each of `first`, a column for each of `second`."""
        result = self.components[0].between(first, second)
        for component in self.components[1:]:
            result += component.between(first, second)
        return result

    def roughly_between(self, first: Sites, second: Sites) -> Array:
        """As `between`, in single precision where the nugget makes that safe: it is faster."""
        if (
            self.nugget < 0.01 * self.sill
            or not 1e-20 < self.sill < 1e20
            or first.loadings is not None
        ):
            return self.between(first, second)
        return np.sum(
            [each.between(first, second, np.float32) for each in self.components], 0, float
        )

    def noise(self, sites: Sites) -> Array:
        return np.where(sites.is_value, self.nugget, self.slope_nugget)

    def at_lag(self, distance: Array, azimuth: float | None = None) -> Array:
        """The covariance on level ground along an azimuth, or averaged over all of them."""
        angles = np.radians(np.arange(0.0, 180.0, 5.0) if azimuth is None else [azimuth])
        headings = np.column_stack([np.sin(angles), np.cos(angles)])
        total = np.zeros(len(distance))
        for component in self.components:
            stretched = np.linalg.norm(headings @ component.stretch(), axis=1)
            total += component.at_distance(np.outer(distance, stretched)).mean(axis=1)
        return total

    def require_smooth(self) -> None:
        for component in self.components:
            for factor in component.factors:
                factor.curvature()

    def require_valid(self, spherical: bool, has_elevation: bool) -> None:
        """Refuse a model that is not positive semidefinite, or has no meaning, in this space."""
        for component in self.components:
            uses_height = component.height_scale != 0
            if uses_height and not has_elevation:
                raise InputError(
                    "The covariance counts height as a distance, but the stations have no "
                    "heights. Give ELEVATION or ELEVATION_FIELD, or set HEIGHT_SCALE to 0."
                )
            if spherical and component.ratio != 1:
                raise InputError(
                    "The stations cover too much of the globe for one direction of anisotropy. "
                    "Leave it out, or reproject the stations to a CRS made for the region."
                )
            for factor in component.factors:
                if factor.function.dimensions < 2 + spherical + uses_height:
                    space = ["on the sphere"] * spherical
                    space += ["with height as a distance"] * uses_height
                    raise InputError(
                        f"The {factor.name} covariance is not valid {' '.join(space)}: it could "
                        "give negative variances. Choose exponential, gaussian or a Matérn model."
                    )

    def __str__(self) -> str:
        text = " + ".join(map(str, self.components)) + f"; nugget {self.nugget:.4g}"
        if self.slope_nugget:
            text += f"; error of a slope {math.sqrt(self.slope_nugget):.3g}"
        return text


def _distances(first: Array, second: Array) -> Array:
    if first.ndim == 2:
        return np.asarray(cdist(first, second))
    squares = sum(
        (first[..., :, None, axis] - second[..., None, :, axis]) ** 2
        for axis in range(first.shape[-1])
    )
    return np.sqrt(squares)
