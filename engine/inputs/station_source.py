"""Reads and checks a table of stations."""

from __future__ import annotations

from contextlib import ExitStack
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from pyproj import CRS

from ..core.arrays import Array
from ..core.coordinates import metres_per_unit, require_possible
from ..core.errors import InputError
from ..core.language import tr
from ..core.observations import Gradients, Locations, Observations
from ..core.progress import Progress
from .auxiliary import AuxiliaryLayers, AuxiliarySource
from .left_out import LeftOut
from .places import Places, PointSource
from .station_checks import check_stations_read, without_stray_zeros
from .stations import Stations
from .table import Table


class StationFields(NamedTuple):
    """Names of fields, empty where there is none. Without `value`, the points' Z is used."""

    value: str = ""
    id: str = ""
    time: str = ""
    sd: str = ""

    def filled_from(self, usual: StationFields, table: Table) -> StationFields:
        found = (field if field in table.names else "" for field in usual)
        return StationFields(*(own or other for own, other in zip(self, found)))


@dataclass(frozen=True)
class GradientSource:
    points: PointSource
    dx_field: str
    dy_field: str
    sd: float | None

    def load(self, stations_crs: CRS | None, progress: Progress) -> Gradients:
        places = self.points.load(progress, stations_crs)
        table = places.table
        dx, dy = (
            places.numbers(field, progress) if field else np.full(len(places), np.nan)
            for field in (self.dx_field, self.dy_field)
        )
        used = places.located & (np.isfinite(dx) | np.isfinite(dy))
        if not used.any():
            raise InputError(
                tr(
                    "'{table}' gives no gradient. Choose its `dx_field`, its `dy_field` or both. "
                    "{fields}"
                ).format(table=table.name, fields=table.describe_fields())
            )
        if not used.all():
            message = tr("{count} points of '{table}' are left out: no coordinates or no gradient.")
            progress.warn_of("left_out", message.format(count=np.sum(~used), table=table.name))
        message = tr("Gradients at {count:,} points of '{table}' are used.")
        progress.inform(message.format(count=used.sum(), table=table.name))
        return Gradients(places.locations[used], dx[used], dy[used], sd=self.sd)


@dataclass(frozen=True)
class StationSource:
    """`usual_fields` stand in for empty `fields`, if the table has them.

    Stations without a CRS take `output_crs`, or that of an auxiliary layer in metres.
    """

    points: PointSource
    fields: StationFields
    auxiliary: AuxiliarySource
    gradients: GradientSource | None = None
    output_crs: CRS | None = None
    usual_fields: StationFields | None = None
    covariates_follow_time: bool = True

    def load(self, files: ExitStack, progress: Progress) -> Stations:
        """The rasters stay open until `files` is closed."""
        auxiliary = self.auxiliary.load(files, progress)
        places = self._with_crs(self.points.load(progress), auxiliary, progress)
        auxiliary.warn_of_rasters_without_crs(places.locations.crs, progress)
        fields = self.fields.filled_from(self.usual_fields or StationFields(), places.table)
        quantity, values = measured_values(places, fields.value, progress)
        left_out = LeftOut.none_of(places).adding(~places.located, tr("no coordinates"), progress)
        left_out = without_stray_zeros(places, left_out, progress)
        left_out = left_out.adding(np.isnan(values), no_value_in(quantity), progress)
        times = places.times(fields.time, progress) if fields.time else None
        if times is not None:
            left_out = left_out.adding(np.isnat(times), no_time_in(fields.time), progress)
        auxiliary.require_near(places.locations[left_out.used])
        if times is not None and self.covariates_follow_time:
            auxiliary = auxiliary.following_time()
        auxiliary.describe_predictors(progress)
        locations = auxiliary.with_predictors(places, True, progress, times)
        left_out = _without_gaps(left_out, locations, progress)
        used = left_out.used
        labels = _labels(places, fields.id, used)
        observations = Observations(
            locations[used],
            values[used],
            sd=_known_errors(places, fields.sd, used, progress) if fields.sd else None,
            gradients=self.gradients.load(locations.crs, progress) if self.gradients else None,
            names=labels,
        )
        stations = Stations(
            places,
            left_out,
            observations,
            quantity,
            labels,
            auxiliary,
            has_ids=bool(fields.id),
            times=None if times is None else times[used],
            steps=None if times is None else np.unique(times[~np.isnat(times)]),
        )
        check_stations_read(stations, progress)
        return stations

    def _with_crs(self, places: Places, auxiliary: AuxiliaryLayers, progress: Progress) -> Places:
        if places.locations.crs is not None:
            return places
        name = places.table.name
        metric = (
            crs
            for crs in auxiliary.coordinate_systems
            if crs.is_projected and metres_per_unit(crs) == 1
        )
        crs = self.output_crs or next(metric, None)
        if crs is None:
            message = tr(
                "'{table}' has no CRS, so lengths are in its map units. `crs` gives it one."
            )
            progress.inform(message.format(table=name))
            return places
        known = places.locations[places.located]
        subject = tr("'{table}', which has no CRS and is taken to be in that of the other layers,")
        require_possible(known.x, known.y, crs, subject.format(table=name))
        message = tr("'{table}' has no CRS, and is taken to be in {assumed}. If not, set `crs`.")
        progress.warn_of("assumed", message.format(table=name, assumed=crs.name))
        return replace(places, locations=Locations(places.locations.x, places.locations.y, crs=crs))


def measured_values(places: Places, field: str, progress: Progress) -> tuple[str, Array]:
    """The quantity's name, and its value at each place."""
    table = places.table
    if field:
        return field, places.numbers(field, progress)
    if np.isnan(places.z).all():
        raise InputError(
            tr(
                "Choose the `field` with the values: '{table}' has no Z to use instead. {fields}"
            ).format(table=table.name, fields=table.describe_fields())
        )
    where = tr("The Z of '{table}'").format(table=table.name)
    return "Z", table.nodata.remove(places.z, where, progress)


def no_value_in(field: str) -> str:
    return tr("no value in '{field}'").format(field=field)


def no_time_in(field: str) -> str:
    return tr("no time in '{field}'").format(field=field)


def _without_gaps(left_out: LeftOut, locations: Locations, progress: Progress) -> LeftOut:
    if locations.elevation is not None:
        left_out = left_out.adding(np.isnan(locations.elevation), tr("no elevation"), progress)
    for name, column in locations.covariates.items():
        reason = tr("no value of '{covariate}'").format(covariate=name)
        left_out = left_out.adding(np.isnan(column), reason, progress)
    return left_out


def _labels(places: Places, id_field: str, used: Array) -> list[str]:
    ids = places.table.texts(id_field) if id_field else [""] * len(places.table.rows)
    unnamed = tr("row {number}")
    return [ids[row] or unnamed.format(number=row + 1) for row in places.row[used].tolist()]


def _known_errors(places: Places, field: str, used: Array, progress: Progress) -> Array:
    sd = places.numbers(field, progress)[used]
    where = places.table.describe_field(field)
    unknown = np.isnan(sd)
    if unknown.all():
        raise InputError(
            tr(
                "{where} has no numbers, but a standard deviation is 0 or more. Correct it, or "
                "leave `sd_field` empty."
            ).format(where=where)
        )
    if (sd < 0).any():
        raise InputError(
            tr(
                "{where} holds {value:g}, but a standard deviation is 0 or more. Correct it, or "
                "leave `sd_field` empty."
            ).format(where=where, value=sd[sd < 0][0])
        )
    if unknown.any():
        median = np.median(sd[~unknown])
        sd[unknown] = median
        message = tr("{where} is empty for {count} station(s); they get its median, {median:g}.")
        progress.warn_of("assumed", message.format(where=where, count=unknown.sum(), median=median))
    return sd
