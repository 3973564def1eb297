"""The checks of stations as they are read, with what only their table and rasters can tell."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..checks.neighbours import place_numbers
from ..checks.places import stray_zeros
from ..checks.quantities import check_covariate
from ..checks.stations import check_measurements
from ..core.arrays import Array, spread_sample
from ..core.language import tr
from ..core.progress import Progress
from .left_out import LeftOut
from .places import Places
from .stations import Stations
from .table import as_text

_MOST_SAMPLED = 2000


def without_stray_zeros(places: Places, left_out: LeftOut, progress: Progress) -> LeftOut:
    stray = stray_zeros(places.locations) & left_out.used
    if not stray.any():
        return left_out
    message = tr(
        "{count} point(s) of '{table}' lie at exactly 0, 0, far from all others, first in row "
        "{row}. That stands for an unknown place, so they are left out. Fill in their coordinates."
    )
    row = places.table.origins.rows[places.row[stray.argmax()]] + 1
    text = message.format(count=stray.sum(), table=places.table.name, row=row)
    progress.warn_of("remote_stations", text)
    return left_out.quietly_adding(stray, tr("the coordinates 0, 0"))


def check_stations_read(stations: Stations, progress: Progress) -> None:
    table = stations.places.table
    observations = stations.observations

    def other_columns(rows: Array) -> Iterator[tuple[str, Array]]:
        table_rows = stations.places.row[stations.place_index[rows]]
        for column, name in enumerate(table.names):
            if column != table.find(stations.fields.value or stations.quantity):
                cells = table.cells_at(name, table_rows)
                yield name, np.array([as_text(cell) for cell in cells], dtype=object)

    if stations.step_names is None:
        check_measurements(observations, progress, stations.times, stations.quantity, other_columns)
    else:
        for name, step in zip(stations.step_names, stations.require_steps()):
            if (stations.times == step).any():
                check_measurements(observations[stations.times == step], progress, name=name)
    if not stations.auxiliary.covariates:
        return
    first = place_numbers(observations.locations)[0]
    places = observations.locations[first[spread_sample(len(first), _MOST_SAMPLED)]]
    for covariate in stations.auxiliary.covariates:
        if covariate.is_classes:
            continue
        values = places.covariates[covariate.name]
        if covariate.raster is not None and not covariate.field:
            values = covariate.raster.sample(places, progress, nearest=True)
        check_covariate(covariate.name, values[np.isfinite(values)], progress)
