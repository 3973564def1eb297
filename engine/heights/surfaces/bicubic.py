"""A bicubic surface through height changes (Franken 2012)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeVar

import numpy as np

from ...core.arrays import Array, spread_sample
from ...core.errors import InputError
from ...core.frame import Frame, diameter
from ...core.observations import Locations, Observations
from ...core.progress import NO_PROGRESS, Progress
from ..levelling.network import Network
from . import noise
from .adjustment import SurfaceAdjustment
from .elements import Elements
from .histories import Histories
from .settings import SurfaceSettings, lay_elements, plane_around
from .surfaces import AdjustedSurfaces, SurfaceField

Settings = TypeVar("Settings", bound=SurfaceSettings)

# Tension and stiffness. Slopes last for ever, or die out over a twentieth or an eightieth of the
# stations' extent; or curvature itself changes smoothly.
_CHARACTERS = ((0.0, 0.0), (400.0, 0.0), (6400.0, 0.0), (0.0, 0.03))


@dataclass(frozen=True)
class Bicubic(SurfaceSettings):
    """The stations' elevation and covariates explain part of the value, beside the surface.

    Elements are squares of `element_size` metres. They reach a fifth of the stations' extent
    beyond them; past that, predictions are NaN. `continuity` is "c1", "c2" or "natural", and
    `penalty` "curvature" or "neighbours". A `smoothing` of None is found by `weighting`: "vce",
    "gcv" or "lcurve". `tension` weighs slopes beside curvature, and `stiffness` third derivatives;
    if both are None, they are chosen from the data when the smoothing is. `correlation` "delaunay"
    takes the values as levelled along a stand-in network. `own_motion` lets a benchmark move a
    little apart from the ground. `adaptive` scales the errors to the leave-one-out residuals
    nearby.
    """

    def fit(self, observations: Observations, *, progress: Progress = NO_PROGRESS) -> SurfaceField:
        return fit_surface(self, observations, None, (), progress)


class Levelled(NamedTuple):
    """A value is the change from its node in `since` to that in `nodes`; with None, a height."""

    network: Network
    nodes: Array
    since: Array | None = None


def fit_surface(
    settings: SurfaceSettings,
    observations: Observations,
    levelled: Levelled | None,
    targets: Sequence[Locations],
    progress: Progress,
) -> SurfaceField:
    require_enough(len(observations), observations, progress)
    if np.ptp(observations.values) == 0:
        progress.warn(
            "All values are equal, so the field is that constant, with no error estimate."
        )
    frame, elements = lay_out(settings, observations.locations, targets)
    settings = with_character(settings, observations, progress.part(0.0, 0.2))
    surfaces = adjust(settings, frame, elements, observations, levelled, progress.part(0.2, 1.0))
    return SurfaceField(surfaces, np.ones(1), settings)


def require_enough(stations: int, observations: Observations, progress: Progress) -> None:
    if observations.gradients is not None:
        raise InputError("A bicubic surface takes no gradients. Use collocation for them.")
    if stations < 3:
        raise InputError(
            f"A surface cannot tell its error from {stations} station(s): it takes 3. Add "
            "stations, or use collocation and give SILL, RANGE and NUGGET."
        )
    if stations < 15:
        progress.warn(f"The errors rest on only {stations} stations, and are uncertain.")


def lay_out(
    settings: SurfaceSettings, stations: Locations, targets: Sequence[Locations]
) -> tuple[Frame, Elements]:
    frame = plane_around(stations)
    wanted = [frame.positions(each) for each in targets]
    return frame, lay_elements(settings, frame.positions(stations), wanted)


def adjust(
    settings: SurfaceSettings,
    frame: Frame,
    elements: Elements,
    observations: Observations,
    levelled: Levelled | None,
    progress: Progress,
) -> AdjustedSurfaces:
    places, values, count = observations.locations, observations.values, len(observations)
    histories = Histories.single(places, values)
    if levelled and levelled.since is not None:
        # The change shares the first epoch's errors: so observe both epochs, and an offset.
        station, later = np.tile(np.arange(count), 2), np.repeat([0.0, 1.0], count)
        histories = Histories(places, station, later[:, None], later * values[station], True)
        nodes = np.append(levelled.since, levelled.nodes)
        errors = noise.levelled(levelled.network, nodes, histories.values, station)
    elif levelled:
        errors = noise.levelled(levelled.network, levelled.nodes, values, None)
    elif settings.correlation == "delaunay":
        errors = noise.stand_in(frame.positions(places), np.zeros(count, dtype=int))
    else:
        errors = noise.independent(count, observations.sd)
    adjustment = SurfaceAdjustment(settings, frame, elements, histories, errors, progress.silent())
    return AdjustedSurfaces(adjustment, adjustment.solve(None, progress))


def with_character(settings: Settings, observations: Observations, progress: Progress) -> Settings:
    """By leave-one-out CRPS on small elements of its own, so that ELEMENT_SIZE has no say in it."""
    is_open = settings.tension is settings.stiffness is settings.smoothing is None
    sample = observations[spread_sample(len(observations), 500)]
    if not is_open or settings.penalty != "curvature" or len(sample) < 15:
        return settings
    sample, scores = Observations(sample.locations, sample.values), {}
    try:
        size = diameter(plane_around(sample.locations).positions(sample.locations)) / 32
        trial = SurfaceSettings(size or None, adaptive=False)
        frame, elements = lay_out(trial, sample.locations, ())
        for index, (tension, stiffness) in enumerate(_CHARACTERS):
            step = progress.step(index, len(_CHARACTERS)).quiet()
            trial = replace(trial, tension=tension, stiffness=stiffness)
            if not (stiffness and settings.continuity == "c1"):
                surfaces = adjust(trial, frame, elements, sample, None, step)
                scores[tension, stiffness] = surfaces.validation.crps
    except InputError:
        return settings  # The adjustment itself will say what is wrong, if it is wrong there too.
    tension, stiffness = min(scores, key=lambda character: scores[character])
    return replace(settings, tension=tension, stiffness=stiffness)
