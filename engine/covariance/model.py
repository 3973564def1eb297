"""A covariance model: a sum of components, each a product of correlation functions."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Callable

import numpy as np
from scipy.spatial.distance import cdist

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import choice_label, tr
from ..linalg.products import product
from .correlations import DEFAULT_SHAPE, Correlation, Curve, correlation
from .sites import Sites

# Marks a parameter that is still to be estimated.
FREE = math.nan
COMPONENT_PARAMETERS = ("sill", "angle", "ratio", "height_scale")

# Single precision is safe from this nugget on, as a share of the sill, and within these sills.
_LEAST_NUGGET_FOR_SINGLE = 0.002
_SILLS_FOR_SINGLE = (1e-20, 1e20)

Multiply = Callable[[Array, Array], Array]
_ALL_AZIMUTHS = np.arange(0.0, 180.0, 5.0)


def _is_invalid(value: float, acceptable: bool) -> bool:
    """A free parameter is always valid."""
    return not math.isnan(value) and not (acceptable and math.isfinite(value))


def ellipse_of(x: float, y: float) -> tuple[float, float]:
    """Angle and ratio from a point in a plane, as which they pass smoothly through the circle."""
    return math.degrees(math.atan2(y, x) / 2) % 180, math.exp(-math.hypot(x, y))


@dataclass(frozen=True)
class Factor:
    """A correlation function of the catalogue, with its range in metres."""

    name: str
    range: float = FREE
    shape: float = DEFAULT_SHAPE

    def __post_init__(self) -> None:
        if _is_invalid(self.range, self.range > 0):
            raise InputError(tr("`range` must be above 0, not {value:g}.").format(value=self.range))
        if not math.isfinite(self.shape):
            raise InputError(tr("`shape` must be a number, not {value}.").format(value=self.shape))
        correlation(self.name, self.shape)  # Refuses an unknown name.

    @property
    def function(self) -> Correlation:
        return correlation(self.name, self.shape)

    def curvature(self) -> Curve:
        """The second derivative. A function that has none at 0 is refused."""
        curve = self.function.curvature
        if curve is None:
            message = tr(
                "A field with the {name} covariance is too rough to have gradients. "
                "Choose a smooth model, such as matern32, matern52 or sansoschuh."
            )
            raise InputError(message.format(name=self.name), argument="covariance")
        return curve

    def __str__(self) -> str:
        length = f"{self.range:.0f}" if self.range >= 1000 else f"{self.range:.4g}"
        if self.name == "gasparicohn":
            template = tr("{name} (range {range}, shape {shape:g})")
            return template.format(name=self.name, range=length, shape=self.shape)
        return tr("{name} (range {range})").format(name=choice_label(self.name), range=length)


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
        if _is_invalid(self.sill, self.sill >= 0):
            raise InputError(tr("`sill` must be 0 or more, not {value:g}.").format(value=self.sill))
        if math.isinf(self.angle):
            message = tr("`angle` must be a number, not {value:g}.")
            raise InputError(message.format(value=self.angle))
        if _is_invalid(self.ratio, 0 < self.ratio <= 1):
            message = tr("`ratio` must be above 0 and at most 1, not {value:g}.")
            raise InputError(message.format(value=self.ratio))
        if _is_invalid(self.height_scale, self.height_scale >= 0):
            message = tr("`height_scale` must be 0 or more, not {value:g}.")
            raise InputError(message.format(value=self.height_scale))

    @property
    def longest_range(self) -> float:
        return max(factor.range for factor in self.factors)

    @property
    def is_finite(self) -> bool:
        return any(factor.function.finite for factor in self.factors)

    @property
    def oscillates(self) -> bool:
        return any(factor.name.startswith("bessel") for factor in self.factors)

    def stretch(self) -> Array:
        """The map of the plane under which this component is isotropic."""
        sine = math.sin(math.radians(self.angle))
        cosine = math.cos(math.radians(self.angle))
        return np.array([[sine, cosine / self.ratio], [cosine, -sine / self.ratio]])

    def at_distance(self, distance: Array) -> Array:
        """For distances in the stretched plane."""
        result = self.factors[0].function.value(distance * float(1 / self.factors[0].range))
        for factor in self.factors[1:]:
            result *= factor.function.value(distance / factor.range)
        result *= self.sill
        return result

    def between(self, first: Sites, second: Sites) -> Array:
        """A row for each of `first`, and a column for each of `second`."""
        first_points = self.coordinates(first)
        second_points = self.coordinates(second)
        if first.direction is None and second.direction is None:
            return self.at_distance(_distances(first_points, second_points))
        offset = first_points[..., :, None, :] - second_points[..., None, :, :]
        return self._with_derivatives(first, second, offset)

    def in_single_precision(
        self, first: Sites, second: Sites, multiply: Multiply = product
    ) -> Array:
        """As `between`, for values at places that are not far apart beside their spacing."""
        # |a - b|² = |a|² + |b|² - 2ab, as one product.
        left = self._with_squares(first, first)
        right = self._with_squares(second, first)
        left[:-2] *= -2
        left[[-2, -1]] = left[[-1, -2]]
        distance = multiply(left.T, right).astype(np.float32)
        return self.at_distance(np.sqrt(distance, out=distance))

    def _with_squares(self, sites: Sites, about: Sites) -> Array:
        """A row for each of `coordinates`, one with their sum of squares, and one of ones."""
        axes = sites.position.shape[1]
        rows = np.empty((axes + bool(self.height_scale) + 2, len(sites)))
        np.subtract(sites.position.T, about.position[0, :, None], out=rows[:axes])
        if self.ratio != 1:
            rows[:axes] = product(self.stretch().T, rows[:axes])
        if self.height_scale:
            np.multiply(sites.height - about.height[0], self.height_scale, out=rows[axes])
        np.einsum("ij,ij->j", rows[:-2], rows[:-2], out=rows[-2])
        rows[-2] *= 1 + 1e-14  # So that rounding makes no squared distance negative.
        rows[-1] = 1.0
        return rows

    def _stretched(self, vectors: Array) -> Array:
        return vectors if self.ratio == 1 else vectors @ self.stretch()

    def coordinates(self, sites: Sites) -> Array:
        """In the space in which this component is isotropic."""
        plane = sites.position if self.ratio == 1 else sites.mapped(self.stretch())
        if not self.height_scale:
            return plane
        return np.concatenate([plane, self.height_scale * sites.height[..., None]], axis=-1)

    def _with_derivatives(self, first: Sites, second: Sites, offset: Array) -> Array:
        """Covariances among values and slopes (Schuh 2016, equations 168 to 173)."""
        distance = np.linalg.norm(offset, axis=-1)
        value, slope, curvature = self._radial_derivatives(distance)
        first_direction = self._stretched(first.directions)
        second_direction = self._stretched(second.directions)
        along_first = np.einsum("...ijk,...ik->...ij", offset, first_direction)
        along_second = np.einsum("...ijk,...jk->...ij", offset, second_direction)
        first_is_value = first.is_value[..., :, None]
        second_is_value = second.is_value[..., None, :]
        alignment = first_direction @ np.swapaxes(second_direction, -1, -2)
        mixed = along_first * second_is_value - along_second * first_is_value - alignment
        radial = along_first * along_second / np.where(distance > 0, distance**2, 1.0)
        both_values = first_is_value & second_is_value
        return np.asarray(value * both_values + slope * mixed - (curvature - slope) * radial)

    def _radial_derivatives(self, distance: Array) -> tuple[Array, Array, Array]:
        """The covariance, its derivative over the distance, and its second derivative."""
        value = np.full(distance.shape, self.sill)
        slope = np.zeros_like(value)
        curvature = np.zeros_like(value)
        for factor in self.factors:
            h = distance / factor.range
            own = factor.function.value(h)
            own_slope = factor.function.slope_over_h(h) / factor.range**2
            own_curvature = factor.curvature()(h) / factor.range**2
            # The product rule.
            curvature = (
                curvature * own + 2 * slope * own_slope * distance**2 + value * own_curvature
            )
            slope = slope * own + value * own_slope
            value = value * own
        return value, slope, curvature

    def __str__(self) -> str:
        factors = " × ".join(map(str, self.factors))
        items = [tr("sill {sill:.4g} × {factors}").format(sill=self.sill, factors=factors)]
        if self.ratio != 1:
            template = tr("long axis at {angle:.0f}°, ratio {ratio:.2f}")
            items.append(template.format(angle=self.angle, ratio=self.ratio))
        if self.height_scale:
            items.append(tr("height counted {scale:.3g} times").format(scale=self.height_scale))
        return ", ".join(items)


@dataclass(frozen=True)
class Covariance:
    """The signal's components, and the noise variances of a value and of a slope."""

    components: tuple[Component, ...]
    nugget: float = FREE
    slope_nugget: float = 0.0

    def __post_init__(self) -> None:
        if _is_invalid(self.nugget, self.nugget >= 0):
            message = tr("`nugget` must be 0 or more, not {value:g}.")
            raise InputError(message.format(value=self.nugget))

    @property
    def sill(self) -> float:
        """The signal's variance, without the nugget."""
        return sum(component.sill for component in self.components)

    @property
    def is_finite(self) -> bool:
        return all(component.is_finite for component in self.components)

    @property
    def is_smooth(self) -> bool:
        """Whether its field has gradients."""
        return all(each.function.curvature for part in self.components for each in part.factors)

    @property
    def support(self) -> float:
        """The distance from which the covariance is 0."""
        return max(
            min(factor.range if factor.function.finite else math.inf for factor in part.factors)
            for part in self.components
        )

    def between(self, first: Sites, second: Sites) -> Array:
        """The signal's covariance: a row for each of `first`, a column for each of `second`."""
        result = self.components[0].between(first, second)
        for component in self.components[1:]:
            result += component.between(first, second)
        return result

    def in_single_precision(
        self, first: Sites, second: Sites, multiply: Multiply = product
    ) -> Array:
        """As `between`, to seven digits of the sill, and several times as fast.

        `multiply` pairs the rows of `first` with the columns of `second`: by default, each with
        each.
        """
        if not self._fits_single_precision(first):
            return self.between(first, second)
        result = self.components[0].in_single_precision(first, second, multiply)
        for component in self.components[1:]:
            result += component.in_single_precision(first, second, multiply)
        return result

    def _fits_single_precision(self, sites: Sites) -> bool:
        least, most = _SILLS_FOR_SINGLE
        return least < self.sill < most and sites.loadings is None and len(sites) > 0

    def suits_single_precision(self, first: Sites, second: Sites) -> bool:
        """Whether the nugget makes it safe to solve with so few digits."""
        has_slopes = first.direction is not None or second.direction is not None
        has_nugget = self.nugget >= _LEAST_NUGGET_FOR_SINGLE * self.sill
        return has_nugget and not has_slopes and self._fits_single_precision(first)

    def approximately_between(self, first: Sites, second: Sites) -> Array:
        """In single precision, where that is safe."""
        if self.suits_single_precision(first, second):
            return self.in_single_precision(first, second)
        return self.between(first, second)

    def noise(self, sites: Sites) -> Array:
        return np.where(sites.is_value, self.nugget, self.slope_nugget)

    def at_lag(self, distance: Array, azimuth: float | None = None) -> Array:
        """The covariance on level ground along an azimuth, or averaged over all of them."""
        angles = np.radians(_ALL_AZIMUTHS if azimuth is None else [azimuth])
        headings = np.column_stack([np.sin(angles), np.cos(angles)])
        total = np.zeros(len(distance))
        for component in self.components:
            stretched = np.linalg.norm(headings @ component.stretch(), axis=1)
            total += component.at_distance(np.outer(distance, stretched)).mean(axis=1)
        return total

    def require_smooth(self) -> None:
        """Refuse a model whose field has no gradients."""
        for component in self.components:
            for factor in component.factors:
                factor.curvature()

    def require_valid(self, spherical: bool, has_elevation: bool) -> None:
        """Refuse a model that is not positive semidefinite, or has no meaning, in this space."""
        for component in self.components:
            uses_height = component.height_scale != 0
            if uses_height and not has_elevation:
                raise InputError(
                    tr(
                        "The covariance counts height as a distance, but the stations have no "
                        "heights. Give `elevation`, or set `height_scale` to 0."
                    )
                )
            if spherical and component.ratio != 1:
                raise InputError(
                    tr(
                        "The stations cover too much of the globe for one direction of anisotropy. "
                        "Leave it out, or reproject the stations to a CRS made for the region."
                    )
                )
            dimensions = (3 if spherical else 2) + (1 if uses_height else 0)
            for factor in component.factors:
                if factor.function.dimensions < dimensions:
                    message = _not_valid_here(spherical, uses_height).format(name=factor.name)
                    raise InputError(message, argument="covariance")

    def __str__(self) -> str:
        items = [
            " + ".join(map(str, self.components)),
            tr("nugget {nugget:.4g}").format(nugget=self.nugget),
        ]
        if self.slope_nugget:
            items.append(tr("error of a slope {sd:.3g}").format(sd=math.sqrt(self.slope_nugget)))
        return "; ".join(items)


def _not_valid_here(spherical: bool, uses_height: bool) -> str:
    if spherical and uses_height:
        return tr(
            "The {name} covariance is not valid on the sphere with height as a distance: it could "
            "give negative variances. Choose exponential, gaussian or a Matérn model."
        )
    if spherical:
        return tr(
            "The {name} covariance is not valid on the sphere: it could give negative variances. "
            "Choose exponential, gaussian or a Matérn model."
        )
    return tr(
        "The {name} covariance is not valid with height as a distance: it could give negative "
        "variances. Choose exponential, gaussian or a Matérn model."
    )


def _distances(first: Array, second: Array) -> Array:
    """Between two sets of points, or two batches of sets."""
    if first.ndim == 2:
        return np.asarray(cdist(first, second))
    squares = sum(
        (first[..., :, None, axis] - second[..., None, :, axis]) ** 2
        for axis in range(first.shape[-1])
    )
    return np.sqrt(squares)
