"""Chooses the slope weight, and whether height is a dimension, by trial analyses.

They are scored by leave-one-out CRPS on small meshes of their own, so that the user's spacing has
no say in the choice.
"""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ..core.arrays import spread_sample
from ..core.errors import InputError
from ..core.frame import Frame, diameter
from ..core.observations import Observations
from ..core.progress import Progress
from ..meshes.layout import CONTINENTAL_RADIUS, Layout, generate_mesh
from .analysis import analyse
from .domain import occupied_domain
from .vertical import Vertical

if TYPE_CHECKING:
    from .vera import Vera

# Slopes last for ever, or die out over a twentieth or an eightieth of the stations' extent.
_SLOPE_WEIGHTS = (0.0, 400.0, 6400.0)
_FEWEST_STATIONS = 15
_FEWEST_FOR_LAYERS = 30
_MOST_STATIONS = 500
_SQUARES_ACROSS = 50
_SQUARES_WITH_LAYERS = 14
# Layers have more to estimate, which leave-one-out does not count. So they must gain this much.
_WITH_LAYERS = 0.9


def settled(
    settings: Vera, observations: Observations, cut: Layout | None, progress: Progress
) -> Vera:
    """With a slope weight, and a `vertical` other than "auto", where the smoothing is open.

    With a layout that is `cut` by breaks, so are the trials: else a step would pass for roughness.
    """
    plain = replace(settings, vertical="none") if settings.vertical == "auto" else settings
    can_tell = len(observations) >= _FEWEST_STATIONS and np.ptp(observations.values)
    if settings.smoothing is not None or not can_tell:
        return plain
    sample = observations[spread_sample(len(observations), _MOST_STATIONS)]
    roughness = settings.roughness
    slopes = [weight * roughness.curvature for weight in _SLOPE_WEIGHTS]
    slopes = slopes if roughness.slope is None else [roughness.slope]
    has_heights = sample.locations.elevation is not None and len(sample) >= _FEWEST_FOR_LAYERS
    tries_layers = settings.vertical == "auto" and has_heights
    if len(slopes) == 1 and not tries_layers:
        return plain

    def scores(squares: int, vertical: Vertical, slopes: list[float]) -> dict[float, float]:
        stations = sample.locations
        extent = diameter(Frame.around(stations, CONTINENTAL_RADIUS).positions(stations))
        layout = Layout("rectangular", extent / squares)
        if cut is not None:
            layout = replace(cut, grid="triangular", spacing=layout.spacing)
        frame, metric = generate_mesh(layout, stations, progress)
        domain = occupied_domain(frame, metric, stations, np.ones(len(sample), bool), progress)
        found = {}
        for slope in slopes:
            trial = type(settings)(
                roughness=replace(roughness, slope=slope), adaptive=False, vertical=vertical
            )
            field = analyse(trial, sample[domain.used], domain, progress.silent())
            found[slope] = field.cross_validate().crps
        return found

    try:
        vertical = plain.vertical
        found = scores(_SQUARES_ACROSS, vertical, slopes)
        progress.advance(0.5)
        slope = min(found, key=found.__getitem__)
        if tries_layers:
            layered = scores(_SQUARES_WITH_LAYERS, "layers", slopes)
            if min(layered.values()) < _WITH_LAYERS * found[slope]:
                vertical = "layers"
                slope = min(layered, key=layered.__getitem__)
    except InputError:
        # The analysis itself will say what is wrong, if it is wrong there too.
        return plain
    return replace(settings, roughness=replace(roughness, slope=slope), vertical=vertical)
