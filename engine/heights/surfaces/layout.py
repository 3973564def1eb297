"""Lays the elements over the stations, and over the places where the field will be wanted."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, Union

import numpy as np
from numpy.typing import ArrayLike

from ...core.arrays import Array
from ...core.columns import number_column
from ...core.errors import InputError
from ...core.frame import Frame
from ...core.language import tr
from ...core.observations import Locations
from ...meshes.layout import CONTINENTAL_RADIUS
from .elements import Elements
from .settings import SurfaceSettings

Cover = Union[Locations, Sequence[Locations], ArrayLike]

MOST_UNKNOWNS = 250_000
# On each side, as a share of the stations' extent: always, and at most for the sake of a cover.
_MARGIN = 0.2
_WIDEST_MARGIN = 1.0
# The sides of bounds may bend on the elements' plane, so corners alone would not do.
_POINTS_A_SIDE = 50


class Layout(NamedTuple):
    """The plane on which distances are measured, and the elements on it."""

    frame: Frame
    elements: Elements


def lay_out(
    settings: SurfaceSettings, stations: Locations, cover: Sequence[Locations] = ()
) -> Layout:
    frame = plane_around(stations)
    wanted = [frame.positions(each) for each in cover]
    return Layout(frame, _lay_elements(settings, frame.positions(stations), wanted))


def plane_around(stations: Locations) -> Frame:
    frame = Frame.around(stations, CONTINENTAL_RADIUS)
    if frame.spherical:
        message = tr(
            "The stations spread over too much of the globe for a grid of squares. Use "
            "collocation, or VERA with `grid`=global."
        )
        raise InputError(message, argument="observations")
    return frame


def cover_points(cover: Cover | None) -> list[Locations]:
    """The argument `cover` of a `fit`, as sets of points."""
    if cover is None:
        return []
    if isinstance(cover, Locations):
        return [cover]
    if isinstance(cover, Sequence):
        sets = [each for each in cover if isinstance(each, Locations)]
        if len(sets) == len(cover):
            return sets
    bounds = number_column(np.asarray(cover, dtype=object), "cover")
    if len(bounds) != 4 or not np.isfinite(bounds).all() or (bounds[:2] > bounds[2:]).any():
        raise InputError(tr("`cover` must be Locations, or bounds as (west, south, east, north)."))
    west, south, east, north = bounds
    x, y = np.meshgrid(
        np.linspace(west, east, _POINTS_A_SIDE), np.linspace(south, north, _POINTS_A_SIDE)
    )
    return [Locations(x, y)]


def _lay_elements(settings: SurfaceSettings, stations: Array, cover: Sequence[Array]) -> Elements:
    """Centred on the stations. A cover adds whole elements, so that it shifts none."""
    low = stations.min(axis=0)
    high = stations.max(axis=0)
    extent = float((high - low).max())
    if not extent:
        message = tr("All stations lie at one place, which makes no surface. Add stations.")
        raise InputError(message, argument="observations")
    unknowns_a_node = 4 if settings.continuity == "c1" else 1
    sides = high - low + 2 * _MARGIN * extent
    usual_count = np.clip(3 * np.sqrt(len(stations)), 36, 110) / np.sqrt(unknowns_a_node)
    size = settings.element_size or float(np.sqrt(sides.prod()) / usual_count)
    counts = np.maximum(np.ceil(sides / size), 2)
    corner = (low + high - counts * size) / 2

    wanted = np.concatenate([stations, *cover])
    wanted = wanted[np.isfinite(wanted).all(axis=1)]
    wanted = wanted.clip(low - _WIDEST_MARGIN * extent, high + _WIDEST_MARGIN * extent)
    first = np.minimum(np.floor((wanted.min(axis=0) - corner) / size), 0)
    counts = np.maximum(np.ceil((wanted.max(axis=0) - corner) / size), counts) - first
    _require_within_limit(counts, size, unknowns_a_node)
    across, up = counts.astype(int).tolist()
    return Elements(corner + first * size, size, (across, up), settings.continuity)


def _require_within_limit(counts: Array, size: float, unknowns_a_node: int) -> None:
    unknowns = unknowns_a_node * (counts + 2).prod()
    if unknowns > MOST_UNKNOWNS:
        enough = 1.1 * np.sqrt(unknowns_a_node * (counts * size).prod() / MOST_UNKNOWNS)
        message = tr(
            "Elements of {size:g} make {unknowns:,.0f} unknowns, and the limit is {most:,}. An "
            "`element_size` of {enough:.2g} or more would work; it is in metres."
        )
        raise InputError(
            message.format(size=size, unknowns=unknowns, most=MOST_UNKNOWNS, enough=enough)
        )
