"""The surface through one value a station, and the choice of its tension and stiffness."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...core.arrays import spread_sample
from ...core.errors import InputError
from ...core.frame import diameter
from ...core.language import tr
from ...core.observations import Observations
from ...core.progress import Progress
from ...fields.checks.stations import require_three_stations
from .adjusted import AdjustedSurfaces
from .adjustment import SurfaceAdjustment
from .error_models import delaunay_errors, independent_errors, levelled_errors
from .histories import Histories
from .layout import ElementLayout, lay_out, plane_around
from .network_nodes import NetworkNodes
from .settings import SurfaceSettings

# Tension and stiffness. Slopes last for ever, or die out over a twentieth or an eightieth of the
# stations' extent; or curvature itself changes smoothly.
_CANDIDATES = ((0.0, 0.0), (400.0, 0.0), (6400.0, 0.0), (0.0, 0.03))
_MOST_IN_A_TRIAL = 500
_TRIAL_ELEMENTS_ACROSS = 32
_FEWEST_FOR_SOUND_ERRORS = 15


def require_enough(stations: int, progress: Progress) -> None:
    require_three_stations(stations)
    if stations < _FEWEST_FOR_SOUND_ERRORS:
        message = tr("The errors rest on only {count} stations, and are uncertain.")
        progress.warn_of("few_stations", message.format(count=stations))


def adjust_surface(
    settings: SurfaceSettings,
    layout: ElementLayout,
    observations: Observations,
    levelled: NetworkNodes | None,
    progress: Progress,
) -> AdjustedSurfaces:
    places = observations.locations
    values = observations.values
    count = len(observations)
    histories = Histories.single(places, values)
    if levelled is not None and levelled.since is not None:
        # The change shares the first epoch's errors: so observe both epochs, and an offset.
        station = np.tile(np.arange(count), 2)
        factors = np.repeat([0.0, 1.0], count)[:, None]
        both = np.append(np.zeros(count), values)
        histories = Histories(places, station, factors, both, has_offsets=True)
        nodes = np.append(levelled.since, levelled.nodes)
        errors = levelled_errors(levelled.network, nodes, both, station)
    elif levelled is not None:
        errors = levelled_errors(levelled.network, levelled.nodes, values, None)
    elif settings.correlation == "delaunay":
        errors = delaunay_errors(layout.frame.positions(places), np.zeros(count, dtype=int))
    else:
        errors = independent_errors(count, observations.sd)
    adjustment = SurfaceAdjustment(settings, layout, histories, errors, progress.silent())
    return AdjustedSurfaces(adjustment, adjustment.solve(None, progress))


def select_tension(
    settings: SurfaceSettings, observations: Observations, progress: Progress
) -> SurfaceSettings:
    """Fills in tension and stiffness by leave-one-out CRPS, if they and the smoothing are open.

    The trials have small elements of their own, so that the user's size has no say in the choice.
    """
    weights = (settings.tension, settings.stiffness, settings.smoothing)
    is_open = all(weight is None for weight in weights) and settings.penalty == "curvature"
    if not is_open or len(observations) < _FEWEST_FOR_SOUND_ERRORS:
        return settings
    rows = spread_sample(len(observations), _MOST_IN_A_TRIAL)
    sample = Observations(observations.locations[rows], observations.values[rows])
    scores = {}
    try:
        extent = diameter(plane_around(sample.locations).positions(sample.locations))
        trial = SurfaceSettings(extent / _TRIAL_ELEMENTS_ACROSS or None, adaptive=False)
        layout = lay_out(trial, sample.locations)
        for index, (tension, stiffness) in enumerate(_CANDIDATES):
            if stiffness and settings.continuity == "c1":
                continue
            trial = replace(trial, tension=tension, stiffness=stiffness)
            step = progress.step(index, len(_CANDIDATES)).quiet()
            surfaces = adjust_surface(trial, layout, sample, None, step)
            scores[tension, stiffness] = surfaces.validation.crps
    except InputError:
        return settings  # The adjustment itself will say what is wrong, if it is wrong there too.
    tension, stiffness = min(scores, key=scores.__getitem__)
    return replace(settings, tension=tension, stiffness=stiffness)
