"""Places, and what was measured there."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array
from .coordinates import horizontal_crs, require_possible
from .errors import InputError


def _column(values: ArrayLike, name: str, count: int | None = None) -> Array:
    if (
        type(values) is np.ndarray
        and values.dtype == float
        and values.shape == (count or values.size,)
    ):
        return values
    try:
        column = np.ma.filled(np.ma.asarray(values, dtype=float), np.nan)
    except (TypeError, ValueError) as error:
        raise InputError(f"'{name}' must hold numbers: {error}") from error
    if column.ndim == 0 and count is not None:
        return np.full(count, column)
    if count is not None and column.size != count:
        raise InputError(f"'{name}' has {column.size} entries for {count} locations.")
    return column.ravel()


def _require_all(usable: Array, what: str) -> None:
    if not usable.all():
        raise InputError(
            f"{np.count_nonzero(~usable)} of the {what}, first at index {np.argmin(usable)}. "
            "Leave those out."
        )


class Locations:
    """Points in any CRS that pyproj knows (x is longitude), or on a plane with none.

    `elevation` and the named `covariates` explain part of the field. A field that was fitted
    with them needs them wherever it predicts, and is NaN where they are. Optimal interpolation
    also reads `background`, a model's value, and `regime`, the name of a kind of place.
    """

    def __init__(
        self,
        x: ArrayLike,
        y: ArrayLike,
        *,
        crs: Any = None,
        elevation: ArrayLike | None = None,
        covariates: Mapping[str, ArrayLike] | None = None,
        background: ArrayLike | None = None,
        regime: ArrayLike | None = None,
    ) -> None:
        self.x = _column(x, "x")
        count = len(self.x)
        self.y = _column(y, "y", count)
        self.crs = horizontal_crs(crs)
        self.elevation = None if elevation is None else _column(elevation, "elevation", count)
        self.covariates = {
            name: _column(values, name, count) for name, values in (covariates or {}).items()
        }
        self.background = None if background is None else _column(background, "background", count)
        self.regime = None if regime is None else np.asarray(regime, dtype=object).reshape(-1)
        if self.regime is not None and len(self.regime) != count:
            if len(self.regime) != 1:
                raise InputError(f"'regime' has {len(self.regime)} entries for {count} locations.")
            self.regime = self.regime.repeat(count)

    def __len__(self) -> int:
        return len(self.x)

    def __getitem__(self, rows: Array | slice) -> Locations:
        return Locations(
            self.x[rows],
            self.y[rows],
            crs=self.crs,
            elevation=None if self.elevation is None else self.elevation[rows],
            covariates={name: values[rows] for name, values in self.covariates.items()},
            background=None if self.background is None else self.background[rows],
            regime=None if self.regime is None else self.regime[rows],
        )


def with_columns(locations: Locations, **changes: Any) -> Locations:
    return Locations(**{**vars(locations), **changes})


def complete_rows(locations: Locations) -> Array:
    """Which locations lack neither coordinates, elevation nor a covariate."""
    columns = [locations.x, locations.y, *locations.covariates.values()]
    if locations.elevation is not None:
        columns.append(locations.elevation)
    return np.asarray(np.isfinite(columns).all(axis=0))


def predictor_names(stations: Locations) -> list[str]:
    return ["elevation"] * (stations.elevation is not None) + list(stations.covariates)


def predictor_columns(locations: Locations, stations: Locations) -> Array:
    """The locations' values of the elevation and covariates that the stations have."""
    columns = [locations.elevation] * (stations.elevation is not None)
    columns += [locations.covariates.get(name) for name in stations.covariates]
    for name, column in zip(predictor_names(stations), columns):
        if column is None:
            raise InputError(f"The field was fitted with {name}, so it needs that to predict.")
    return np.column_stack([np.empty((len(locations), 0)), *columns])


def _require_sound(locations: Locations) -> None:
    _require_all(complete_rows(locations), "stations lack a coordinate, elevation or covariate")
    require_possible(locations.x, locations.y, locations.crs, "The set of stations")


class Gradients:
    """Measured slopes per metre along the x and y axes of their locations' CRS.

    Either may be NaN at a location. `sd` is their error; left out, it is estimated.
    """

    def __init__(
        self, locations: Locations, dx: ArrayLike, dy: ArrayLike, *, sd: float | None = None
    ) -> None:
        _require_sound(locations)
        if sd is not None and not sd >= 0:
            raise InputError(f"The gradients' standard deviation cannot be {sd}.")
        self.locations = locations
        self.dx = _column(dx, "dx", len(locations))
        self.dy = _column(dy, "dy", len(locations))
        self.sd = sd


class Observations:
    """Values measured at stations. `sd` is each one's known error, on top of any nugget."""

    def __init__(
        self,
        locations: Locations,
        values: ArrayLike,
        *,
        sd: ArrayLike | None = None,
        gradients: Gradients | None = None,
    ) -> None:
        _require_sound(locations)
        self.locations = locations
        self.values = _column(values, "values", len(locations))
        self.sd = None if sd is None else _column(sd, "sd", len(locations))
        self.gradients = gradients
        _require_all(np.isfinite(self.values), "values are missing")
        if self.sd is not None:
            _require_all(np.isfinite(self.sd) & (self.sd >= 0), "errors are missing or negative")

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, rows: Array | slice) -> Observations:
        sd = None if self.sd is None else self.sd[rows]
        return Observations(
            self.locations[rows], self.values[rows], sd=sd, gradients=self.gradients
        )

    def copy(self) -> Observations:
        return self[np.arange(len(self))]
