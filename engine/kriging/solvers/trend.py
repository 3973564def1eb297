"""The trend's design matrix: a polynomial in position, plus covariates."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations_with_replacement
from typing import Literal, get_args

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import tr
from ...covariance.sites import Sites

TrendKind = Literal["none", "constant", "linear", "quadratic"]
TRENDS: tuple[TrendKind, ...] = get_args(TrendKind)

_DEGREES = {"none": -1, "constant": 0, "linear": 1, "quadratic": 2}
# A covariate that varies by less than this share of its mean is constant.
_LEAST_SPREAD = 1e-12
# A column follows from those before it if its root mean square beyond them is below this.
_LEAST_INDEPENDENCE = 1e-6


class Trend:
    """Columns are centred and scaled on the stations, for the sake of conditioning."""

    def __init__(self, kind: str, sites: Sites, covariate_names: Sequence[str]) -> None:
        self.kind = kind
        self.has_constant = kind != "none"
        self.centre = sites.position.mean(axis=0)
        self._radius = float(np.abs(sites.position - self.centre).max()) or 1.0
        axes = range(sites.position.shape[1])
        # Each term lists the axes whose coordinates it multiplies.
        self._terms = [
            term
            for degree in range(_DEGREES[kind] + 1)
            for term in combinations_with_replacement(axes, degree)
            if term != (2, 2)  # On the sphere, z² follows from the other terms.
        ]
        if self.has_constant:
            self._covariate_centre = sites.covariates.mean(axis=0)
        else:  # There is no constant to take up the centring.
            self._covariate_centre = np.zeros(sites.covariates.shape[1])
        spread = np.abs(sites.covariates - self._covariate_centre).max(axis=0)
        varies = spread > _LEAST_SPREAD * np.abs(self._covariate_centre)
        self._covariate_scale = np.where(varies, spread, np.inf)
        polynomial = ["·".join("xyz"[axis] for axis in term) or "constant" for term in self._terms]
        self.covariate_names = list(covariate_names)
        self.names = [*polynomial, *covariate_names]

    def design(self, sites: Sites) -> Array:
        """A row for each site, and a column for each of `names`."""
        scaled = sites.position
        if any(self._terms):
            scaled = (sites.position - self.centre) / self._radius
        columns = [
            scaled[..., list(term)].prod(axis=-1) if term else np.ones(scaled.shape[:-1])
            for term in self._terms
        ]
        if sites.direction is not None:
            is_value = sites.is_value
            columns = [
                np.where(is_value, column, self._derivative(term, scaled, sites.direction))
                for term, column in zip(self._terms, columns)
            ]
        covariates = (sites.covariates - self._covariate_centre) / self._covariate_scale
        return np.concatenate([column[..., None] for column in columns] + [covariates], axis=-1)

    def _derivative(self, term: tuple[int, ...], scaled: Array, direction: Array) -> Array:
        total = np.zeros(scaled.shape[:-1])
        for place, axis in enumerate(term):
            others = [*term[:place], *term[place + 1 :]]
            total += direction[..., axis] * scaled[..., others].prod(axis=-1)
        return total / self._radius

    def to_natural_units(self) -> Array:
        """Maps coefficients to ones per metre from `centre` and per unit of each covariate."""
        polynomial = [self._radius ** len(term) for term in self._terms]
        matrix = np.diag(1 / np.concatenate([polynomial, self._covariate_scale]))
        if self.has_constant:
            matrix[0, len(self._terms) :] = -self._covariate_centre / self._covariate_scale
        return matrix

    def require_determined(self, sites: Sites) -> None:
        """Refuse a trend that the stations cannot tell apart, and name the term."""
        design = self.design(sites)
        if len(design) < len(self.names):
            message = tr(
                "The trend has {count} terms ({terms}), but there are only {stations} stations. "
                "Add stations. Or choose a simpler `trend`."
            ).format(count=len(self.names), terms=", ".join(self.names), stations=len(design))
            raise InputError(message)
        if not self.names:
            return
        # Slopes are per metre, so their rows are scaled to the size of the others.
        design = design * np.where(sites.is_value, 1.0, self._radius)[:, None]
        pivots = np.abs(np.diag(np.linalg.qr(design, mode="r")))
        independent = pivots > _LEAST_INDEPENDENCE * len(design) ** 0.5
        if independent.all():
            return
        first = int(np.argmin(independent))
        if first < len(self._terms):
            message = tr(
                "The stations lie on one line or curve, which does not determine a {kind} trend. "
                "Add stations beside it. Or choose `trend`=constant."
            )
            raise InputError(message.format(kind=self.kind))
        message = tr(
            "'{name}' is the same at all stations, or follows there from the rest of the trend, "
            "so its effect cannot be estimated. Leave it out."
        )
        raise InputError(message.format(name=self.names[first]))
