"""VERA's settings, and the course of a fit."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Literal, get_args

import numpy as np

from ..core.arrays import spread_sample
from ..core.checks import require_flag, require_instance, require_within
from ..core.errors import InputError, require_choice
from ..core.frame import Frame, diameter
from ..core.language import tr
from ..core.mask import as_lines, as_mask
from ..core.observations import Observations
from ..core.progress import NO_PROGRESS, Progress
from ..fields.fit_checks import FitChecks
from ..linalg.smoothing import WEIGHTINGS, Weighting
from ..meshes.layout import CONTINENTAL_RADIUS, GridKind, Layout, generate_mesh, require_grid
from .across_gaps import validate_gaps
from .analysis import analyse
from .domain import (
    Cover,
    given_mesh,
    inside_barrier,
    most_nodes,
    new_mesh,
    occupied_domain,
    require_enough_stations,
)
from .mesh import Mesh
from .meshing import Refinement
from .roughness import Roughness
from .vera_field import VeraField

TieKind = Literal["barycentric", "taylor"]
TIES: tuple[TieKind, ...] = get_args(TieKind)
FingerprintWeights = Literal["constant", "variable"]
FINGERPRINT_WEIGHTS: tuple[FingerprintWeights, ...] = get_args(FingerprintWeights)

# Slopes last for ever, or die out over a twentieth or an eightieth of the stations' extent.
_SLOPE_WEIGHTS = (0.0, 400.0, 6400.0)
# The trial fits that choose among them.
_FEWEST_TRIAL_STATIONS = 15
_MOST_TRIAL_STATIONS = 500
_TRIAL_SQUARES_ACROSS = 50


@dataclass(frozen=True)
class Vera:
    """The Vienna Enhanced Resolution Analysis: a smooth field plus weighted fingerprints.

    Fingerprints are known patterns: the stations' elevation and covariates. Their weights are
    estimated, and the unexplained rest lives on a mesh. It needs no covariance model.

    Parameters
    ----------
    grid : {"triangular", "rectangular", "stations", "global"}, default "triangular"
        The kind of mesh. "triangular" follows any outline and can be refined. "stations" joins
        the stations themselves. "global" covers the Earth, and is taken unasked if the data do.
    spacing : float, optional
        The length of an edge, in metres. By default there are about 20 nodes a station, from
        3,000 to 40,000.
    smoothing : float, optional
        λ, the weight of roughness against misfit, free of units. By default it is estimated.
    weighting : {"vce", "gcv", "lcurve"}, default "vce"
        How it is estimated: by variance components, generalised cross-validation, or the corner
        of the L-curve.
    fingerprint_weights : {"constant", "variable"}, default "constant"
        "variable" lets each weight, such as the lapse rate, change smoothly across the area.
    ties : {"barycentric", "taylor"}, default "barycentric"
        The field between nodes. "barycentric" is linear in a triangle and bilinear in a
        rectangle. "taylor" blends the corners' Taylor series, which suits a coarse mesh.
    roughness : Roughness, optional
        The weights κ of the derivatives.
    adaptive : bool, default True
        Scale the standard errors to the leave-one-out residuals nearby.

    Notes
    -----
    With lengths in units of the diagonal of the stations' bounding box, the unexplained part u
    and the fingerprints' weights minimise::

        Σ misfit² + λ ∫ κ₁(u_x² + u_y²) + κ₂(u_xx² + u_yy²) + 2κ₃ u_xy² dA

    With κ₁ = 0, a fine mesh gives the thin-plate spline. The standard errors come from reading
    the penalty as a prior. Whatever the mesh cannot resolve counts as noise.

    References
    ----------
    M. Schneider (2020), Wetteranalyse auf triangulären Gittern mit dem VERA Verfahren. Master's
    thesis, University of Vienna.

    Examples
    --------
    >>> import numpy as np
    >>> from isofield.engine import Locations, Observations, Vera
    >>> random = np.random.default_rng(0)
    >>> x, y, height = random.uniform(0, 2000, (3, 60))
    >>> temperature = 15 + x / 1000 - 0.0065 * height + random.normal(0, 0.1, 60)
    >>> stations = Observations(Locations(x, y, elevation=height), temperature)
    >>> field = Vera(spacing=200).fit(stations)
    >>> print(f"{field.predict(Locations([1000], [1000], elevation=1000)).estimate[0]:.1f}")
    9.5
    """

    grid: GridKind = "triangular"
    spacing: float | None = None
    smoothing: float | None = None
    weighting: Weighting = "vce"
    fingerprint_weights: FingerprintWeights = "constant"
    ties: TieKind = "barycentric"
    roughness: Roughness = field(default_factory=Roughness)
    adaptive: bool = True

    def __post_init__(self) -> None:
        require_grid(self.grid, self.spacing)
        if self.smoothing is not None:
            require_within("smoothing", self.smoothing, 0)
        require_choice("weighting", self.weighting, WEIGHTINGS)
        require_choice("fingerprint_weights", self.fingerprint_weights, FINGERPRINT_WEIGHTS)
        require_choice("ties", self.ties, TIES)
        require_instance("roughness", self.roughness, Roughness)
        require_flag("adaptive", self.adaptive)

    def fit(
        self,
        observations: Observations,
        *,
        barrier: object = None,
        break_lines: object = None,
        mesh: Mesh | None = None,
        cover: Cover | None = None,
        refinement: Refinement | None = None,
        progress: Progress = NO_PROGRESS,
    ) -> VeraField:
        """Build a mesh, and analyse the observations on it.

        Parameters
        ----------
        observations : Observations
            Three or more, without gradients. Their `sd` sets their relative weights.
        barrier : shapely polygon or sequence of them, optional
            In the stations' CRS. The mesh fills these polygons, so values spread only within
            them: cut a lake or a ridge out to keep its sides apart. Stations outside are left out.
            Polygons that touch stay apart.
        break_lines : shapely line or sequence of them, optional
            In the stations' CRS: faults, dams or ridges, at which the field may jump. It goes round
            an end that lies among the stations.
        mesh : Mesh, optional
            Used as it is, in place of a new one. The field ends at its edges and holes, and
            stations off it are left out. A `barrier` then only leaves stations out.
        cover : sequence of float, Locations or sequence of Locations, optional
            Where the field will be wanted: west, south, east and north in the stations' CRS, or
            points. The mesh reaches as far beyond the stations as they spread, and over all of
            this. It has no effect with `barrier` or `mesh`.
        refinement : Refinement, optional
            Where a new triangular mesh should be finer.
        progress : Progress, optional
            It is warned of stations that are left out.

        Returns
        -------
        VeraField
            It is NaN off the mesh, and on separate parts of it that hold no station.

        Notes
        -----
        A mesh may have 300,000 nodes, or 1.2 million as rectangles with barycentric ties.

        Examples
        --------
        Two banks of a river, at 0 and 10:

        >>> import numpy as np
        >>> from shapely.geometry import box
        >>> from isofield.engine import Locations, Observations, Vera
        >>> x, y = np.mgrid[100:1000:160, 100:1000:160]
        >>> stations = Observations(Locations(x, y), np.where(x < 500, 0.0, 10.0))
        >>> banks = [box(0, 0, 490, 1000), box(510, 0, 1000, 1000)]
        >>> field = Vera(spacing=100, smoothing=0.01).fit(stations, barrier=banks)
        >>> across = field.predict(Locations([480, 500, 520], 500))
        >>> print(np.abs(across.estimate).round(1).tolist())
        [0.0, nan, 10.0]
        """
        require_instance("observations", observations, Observations)
        observations = observations.copy()
        if observations.gradients is not None:
            message = tr("VERA takes no gradients. Use collocation for them.")
            raise InputError(message, argument="observations")
        require_enough_stations(len(observations))
        checks = FitChecks.of(observations, progress)
        progress = checks.progress
        stations = observations.locations
        polygons = None if barrier is None else as_mask(barrier, stations.crs, "barrier")
        inside = inside_barrier(stations, polygons, progress)

        breaks = [] if break_lines is None else as_lines(break_lines, stations.crs, "break_lines")
        if breaks and mesh is not None:
            raise InputError(tr("`break_lines` cannot cut a given `mesh`. Leave one of them out."))
        taylor_ties = self.ties == "taylor"
        if mesh is None:
            layout = Layout(
                self.grid,
                self.spacing,
                domain=polygons,
                is_barrier=polygons is not None,
                breaks=tuple(breaks),
                most_nodes=most_nodes(self.grid == "rectangular", taylor_ties),
            )
            step = progress.part(0.0, 0.1)
            frame, metric = new_mesh(layout, stations[inside], cover, refinement, step)
        else:
            frame, metric = given_mesh(mesh, stations.crs, taylor_ties)
            if barrier is not None or self.spacing is not None:
                progress.warn_of(
                    "unused",
                    tr("`mesh` is used as it is: neither `spacing` nor the mask changes it."),
                )
            if refinement is not None:
                progress.warn_of("unused", tr("`mesh` is used as it is, and is not refined."))
        domain = occupied_domain(frame, metric, stations, inside, progress)
        observations = observations[domain.used]

        roughness = self.roughness
        if self.smoothing is None and roughness.slope is None and not metric.spherical:
            cut = (
                layout
                if mesh is None and (breaks or (polygons is not None and polygons.seams()))
                else None
            )
            step = progress.part(0.1, 0.2).quiet()
            slope = _select_slope_weight(roughness, observations, cut, step)
            roughness = replace(roughness, slope=slope)
        settings = replace(self, roughness=roughness)
        field = analyse(settings, observations, domain, progress.part(0.2, 1.0))
        has_barrier = barrier is not None or mesh is not None or bool(breaks)
        validate_gaps(field, settings, observations, domain, has_barrier, progress.silent())
        advice = tr("If the value is real, give a small `smoothing` and a fine `spacing`.")
        checks.check_extremes(field, observations, advice)
        checks.check_clustering(field)
        return checks.keep_in(field)


def _select_slope_weight(
    roughness: Roughness, observations: Observations, cut: Layout | None, progress: Progress
) -> float:
    """By leave-one-out CRPS on a small mesh of its own, so that the spacing has no say in it.

    With a layout that is `cut` by breaks, so is that mesh: else a step would pass for roughness.
    """
    if len(observations) < _FEWEST_TRIAL_STATIONS or np.ptp(observations.values) == 0:
        return 0.0
    sample = observations[spread_sample(len(observations), _MOST_TRIAL_STATIONS)]
    stations = sample.locations
    scores = {}
    try:
        extent = diameter(Frame.around(stations, CONTINENTAL_RADIUS).positions(stations))
        layout = Layout("rectangular", extent / _TRIAL_SQUARES_ACROSS)
        if cut is not None:
            layout = replace(cut, grid="triangular", spacing=layout.spacing)
        frame, metric = generate_mesh(layout, stations, progress)
        domain = occupied_domain(frame, metric, stations, np.ones(len(sample), bool), progress)
        sample = sample[domain.used]
        for index, weight in enumerate(_SLOPE_WEIGHTS):
            slope = weight * roughness.curvature
            trial = Vera(roughness=replace(roughness, slope=slope), adaptive=False)
            step = progress.step(index, len(_SLOPE_WEIGHTS))
            scores[slope] = analyse(trial, sample, domain, step).cross_validate().crps
    except InputError:
        # The analysis itself will say what is wrong, if it is wrong there too.
        return 0.0
    return min(scores, key=lambda slope: scores[slope])
