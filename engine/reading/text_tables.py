"""Stations from a text table, for Python callers. They are read as the algorithms read them."""

from __future__ import annotations

import os
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path

from ..core.checks import require_instance
from ..core.coordinates import horizontal_crs
from ..core.errors import InputError, require_choice
from ..core.language import tr
from ..core.observations import Observations
from ..core.progress import NO_PROGRESS, Progress
from ..core.series import Series
from ..core.times import as_instants
from ..io.tables.text_files import known_encoding
from .auxiliary import AuxiliarySource
from .backgrounds import BackgroundSource
from .missing_codes import MissingCodes
from .non_detects import NON_DETECTS, NonDetects
from .places import PointSource
from .readings import StationFields
from .sources import CleanedTable, RasterFile, TableFile, TableSource
from .station_source import StationSource
from .stations import Stations
from .time_window import TimeWindow


def read_observations(
    path: str | os.PathLike[str],
    field: str,
    *,
    x_field: str = "",
    y_field: str = "",
    crs: object = None,
    sd_field: str = "",
    elevation_field: str = "",
    elevation: str | os.PathLike[str] | None = None,
    covariate_fields: Sequence[str] = (),
    background_field: str = "",
    regime_field: str = "",
    nodata: str = "",
    non_detects: NonDetects = "refuse",
    encoding: str = "",
    progress: Progress = NO_PROGRESS,
) -> Observations:
    """Read stations from a table of text, such as a CSV, or from a spreadsheet's first sheet.

    Encoding, delimiter, header row and decimal mark are found from the file. Rows that lack a
    place, a value or a predictor are left out with a warning, and so are codes such as -9999.

    Parameters
    ----------
    path : str or path
    field : str
        The column with the measured values. Case and spacing do not matter in any column's name.
    x_field, y_field : str, optional
        The columns with the coordinates. Usual names are found unaided.
    crs : optional
        Anything that pyproj takes for a CRS. Columns named like lon and lat imply EPSG:4326.
    sd_field : str, optional
        The column with each value's known standard error, in its unit.
    elevation_field : str, optional
        The column with the stations' heights, in metres.
    elevation : str or path, optional
        A terrain raster, for stations without a height of their own.
    covariate_fields : sequence of str, optional
        Columns that become covariates of the same names.
    background_field, regime_field : str, optional
        The columns with a model's value and the kind of station, for optimal interpolation.
    nodata : str, optional
        The codes for a missing value, text or numbers, with semicolons between; or "none". By
        default a code such as -9999 counts where it lies far outside the other values.
    non_detects : {"refuse", "half", "zero", "limit"}, default "refuse"
        What a value below the limit of detection, such as <0.5, counts as.
    encoding : str, optional
        Such as "cp1250". By default UTF-8, UTF-16 or Windows-1252, as the file shows.
    progress : Progress, optional

    Returns
    -------
    Observations

    Examples
    --------
    >>> from pathlib import Path
    >>> from isofield.engine import read_observations
    >>> _ = Path("stations.csv").write_text("lon;lat;temp\\n7,4;46,9;12,5\\n8,5;47,4;13,1\\n")
    >>> stations = read_observations("stations.csv", "temp")
    >>> print(stations.values.tolist(), stations.locations.crs.name)
    [12.5, 13.1] WGS 84
    """
    source = StationSource(
        PointSource(
            _table(path, nodata, non_detects, encoding), x_field, y_field, horizontal_crs(crs)
        ),
        StationFields(value=field, sd=sd_field),
        _predictors(elevation, elevation_field, covariate_fields),
    )
    return _load(source, background_field, regime_field, progress).observations


def read_series(
    path: str | os.PathLike[str],
    field: str = "",
    time_field: str = "",
    *,
    value_fields: Sequence[str] = (),
    time_window: float | None = None,
    start_time: object = None,
    time_step: float | None = None,
    id_field: str = "",
    x_field: str = "",
    y_field: str = "",
    crs: object = None,
    sd_field: str = "",
    elevation_field: str = "",
    elevation: str | os.PathLike[str] | None = None,
    covariate_fields: Sequence[str] = (),
    background_field: str = "",
    regime_field: str = "",
    nodata: str = "",
    non_detects: NonDetects = "refuse",
    encoding: str = "",
    progress: Progress = NO_PROGRESS,
) -> Series:
    """Read a table that has a row for each station and time, or a column for each time.

    Parameters
    ----------
    path : str or path
    field : str, optional
        The column with the measured values.
    time_field : str, optional
        The column with dates, date-times or decimal years. Times with an offset become UTC.
    value_fields : sequence of str, optional
        In place of those two, columns that are each named by a time, as Rain1990 is. They are
        found unaided if all three are left out.
    time_window : float, optional
        Readings within so many hours of a step get its time, and others are left out.
    start_time, time_step : optional
        The first step, and the hours from step to step. By default a step is the roundest time
        that lies near a group of readings.
    id_field : str, optional
        The column that names the stations. By default, rows at one place are one station.
    x_field, y_field, crs, sd_field, elevation_field, elevation : optional
        As in `read_observations`.
    covariate_fields, background_field, regime_field, nodata, non_detects : optional
        As in `read_observations`.
    encoding, progress : optional
        As in `read_observations`.

    Returns
    -------
    Series

    Examples
    --------
    >>> from pathlib import Path
    >>> from isofield.engine import read_series
    >>> _ = Path("pm10.csv").write_text("x,y,day,pm10\\n0,0,30.01.2005,21\\n0,0,31.01.2005,34\\n")
    >>> series = read_series("pm10.csv", "pm10", "day", crs=32632)
    >>> print(series.times.astype("datetime64[D]"), series.observations.values.tolist())
    ['2005-01-30' '2005-01-31'] [21.0, 34.0]
    """
    if isinstance(value_fields, str):
        raise InputError(tr("`value_fields` must be a list of names, even for one."))
    start = None if start_time is None else as_instants(start_time)[0]
    source = StationSource(
        PointSource(
            _table(path, nodata, non_detects, encoding), x_field, y_field, horizontal_crs(crs)
        ),
        StationFields(
            value=field, id=id_field, time=time_field, sd=sd_field, values=tuple(value_fields)
        ),
        _predictors(elevation, elevation_field, covariate_fields),
        time_use="needed",
        window=TimeWindow.if_given(time_window, start, time_step),
    )
    return _load(source, background_field, regime_field, progress).series()


def _table(
    path: str | os.PathLike[str], nodata: str, non_detects: NonDetects, encoding: str
) -> TableSource:
    require_instance("nodata", nodata, str)
    require_choice("non_detects", non_detects, NON_DETECTS)
    file = TableFile(Path(path), known_encoding(encoding))
    return CleanedTable(file, MissingCodes.parse(nodata), non_detects)


def _predictors(
    elevation: str | os.PathLike[str] | None, elevation_field: str, covariate_fields: Sequence[str]
) -> AuxiliarySource:
    if isinstance(covariate_fields, str):
        raise InputError(tr("`covariate_fields` must be a list of names, even for one."))
    terrain = None if elevation is None else RasterFile(os.fspath(elevation), Path(elevation).name)
    return AuxiliarySource(terrain, elevation_field, covariate_fields=covariate_fields)


def _load(
    source: StationSource, background_field: str, regime_field: str, progress: Progress
) -> Stations:
    background = BackgroundSource(background_field=background_field, regime_field=regime_field)
    with ExitStack() as files:
        return background.add_to(source.load(files, progress), progress)
