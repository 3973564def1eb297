"""The quantities that are mapped of a bicubic surface, and of a deformation."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import NamedTuple, TypeVar

import numpy as np
from shapely.geometry import LineString

from ..core.arrays import Array, scatter
from ..core.language import tr
from ..core.observations import Locations
from ..core.progress import Progress
from ..core.results import significant_sign
from ..heights import DeformationField, SurfaceField
from ..reading.stations import Stations
from ..reading.targets import TargetPoints
from ..rendering.contours import contour_lines
from ..rendering.map_files import Timeline
from ..rendering.output_grid import OutputGrid
from ..rendering.profiles import Profile, places_along
from ..rendering.tiles import render_arrays
from .fitted_field import Derived, FittedField

Surface = TypeVar("Surface", bound=SurfaceField)

_MOST_TIMES_ON_THE_MESH = 50
_MOST_CELLS_FOR_CONTOURS = 2000


def fitted_surface(field: Surface, stations: Stations, point_slopes: bool) -> FittedField[Surface]:
    shape = [
        Derived.predicted(["slope"], field.predict_slope),
        Derived.predicted(["curvature"], field.predict_curvature),
        Derived.predicted(["dx", "dy"], field.predict_gradient),
    ]
    return FittedField(
        field,
        # The fit has warned of these stations.
        stations.quietly_without(~field.used, tr("not in the network")),
        shape,
        point_quantities=_names_of(shape) if point_slopes else (),
        numbers={
            "FITTED_SMOOTHING": field.smoothing,
            "FITTED_TENSION": field.tension,
            "FITTED_STIFFNESS": field.stiffness,
        },
    )


class DeformationOutputs(NamedTuple):
    """What is wanted beside the velocity. Changes count from `reference_time`."""

    point_slopes: bool
    acceleration: bool
    forecast_time: np.datetime64 | None
    reference_time: np.datetime64 | None

    def of(self, field: DeformationField, stations: Stations) -> FittedField[DeformationField]:
        more = [Derived(["significant"], _significance, ["estimate", "sd"])]
        if self.acceleration:
            more.append(Derived.predicted(["acceleration"], field.predict_acceleration))
        if self.forecast_time is not None:
            change = partial(
                field.predict_change, time=self.forecast_time, since=self.reference_time
            )
            more.append(Derived.predicted(["forecast"], change))
        fitted = fitted_surface(field, stations, self.point_slopes)
        return replace(
            fitted,
            derived=[*fitted.derived, *more],
            point_quantities=[*fitted.point_quantities, *_names_of(more)],
            validated_rows=_among_used(field, field.first_rows),
            timeline=self._timeline(field),
        )

    def changes_at_own_times(
        self, field: DeformationField, points: TargetPoints, progress: Progress
    ) -> dict[str, Array]:
        """Nothing for points without times."""
        times = points.own_times(progress)
        if times is None:
            return {}
        known = ~np.isnat(times)
        changes = self._changes(field, times[known], points.locations[known], progress)
        return {name: scatter(column, known) for name, column in changes.items()}

    def _changes(
        self,
        field: DeformationField,
        time: Array | np.datetime64,
        locations: Locations,
        progress: Progress,
    ) -> dict[str, Array]:
        result = field.predict_change(locations, time, since=self.reference_time, progress=progress)
        return {"change": result.estimate, "change_sd": result.sd}

    def _timeline(self, field: DeformationField) -> Timeline:
        times = field.times
        if len(times) > _MOST_TIMES_ON_THE_MESH:
            times = times[np.linspace(0, len(times) - 1, _MOST_TIMES_ON_THE_MESH).astype(int)]
        if self.forecast_time is not None:
            times = np.union1d(times, np.array([self.forecast_time]))
        return Timeline(times, ("change", "change_sd"), partial(self._changes, field))


def contours_of(
    fitted: FittedField[SurfaceField], cells: OutputGrid, interval: float | None, progress: Progress
) -> list[tuple[float, LineString]]:
    cells = cells.coarsened(_MOST_CELLS_FOR_CONTOURS)
    estimate = render_arrays(cells, fitted.evaluate, ("estimate",), progress)["estimate"]
    return contour_lines(cells.grid, estimate, interval, progress)


def profiles_of(
    fitted: FittedField[SurfaceField], lines: list[Locations], progress: Progress
) -> tuple[list[Profile], Locations]:
    """With the places of them all. A line without a CRS is in the stations'."""
    auxiliary = fitted.stations.auxiliary
    crs = lines[0].crs or fitted.stations.observations.locations.crs
    profiles = []
    for line in lines:
        distance, places = places_along(Locations(line.x, line.y, crs=crs))
        sampled = Locations(
            places.x,
            places.y,
            crs=crs,
            elevation=auxiliary.elevation.require_raster().sample(places, progress)
            if auxiliary.elevation
            else None,
            covariates={
                each.name: each.require_raster().sample(places, progress)
                for each in auxiliary.covariates
            },
        )
        result = fitted.evaluate(sampled, ("estimate", "sd"), progress)
        profiles.append(Profile(distance, places, result["estimate"], result["sd"]))
    missing = np.mean(np.concatenate([np.isnan(each.estimate) for each in profiles]))
    if missing:
        message = tr("{share:.0%} of `profile` lies beyond the surface, and gets no estimate.")
        progress.warn_of("no_estimate", message.format(share=missing))
    x = np.concatenate([each.locations.x for each in profiles])
    y = np.concatenate([each.locations.y for each in profiles])
    return profiles, Locations(x, y, crs=crs)


def blunder_columns(fitted: FittedField[DeformationField]) -> tuple[Array, dict[str, Array]]:
    """Each blunder's entry in the stations' places, and the columns."""
    field = fitted.field
    # A zero that was added has no row in the table.
    listed = [blunder for blunder in field.blunders if blunder.row < len(field.used)]
    rows = _among_used(field, np.array([blunder.row for blunder in listed], dtype=int))
    return fitted.stations.place_index[rows], {
        "excess": np.array([blunder.excess for blunder in listed], dtype=float),
        "z": np.array([blunder.z for blunder in listed], dtype=float),
    }


def _significance(places: Locations, values: Mapping[str, Array], _: Progress) -> list[Array]:
    return [significant_sign(values["estimate"], values["sd"])]


def _names_of(derived: list[Derived]) -> list[str]:
    return [name for each in derived for name in each.names]


def _among_used(field: SurfaceField, rows: Array) -> Array:
    """The field counts rows in all that it was given, and the stations only those that it used."""
    return (np.cumsum(field.used) - 1)[rows]
