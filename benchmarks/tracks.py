"""Whether the errors hold between tracks and clusters, on simulated square kilometres."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from typing import Callable, NamedTuple

import numpy as np
from scipy.spatial import Delaunay

from isofield.engine import Bicubic, Collocation, Locations, Observations, Progress, Vera
from isofield.engine.core.arrays import Array
from isofield.engine.fields.fit_checks import scores_across_gaps

from .tables import show

_WAVES = 400
_CELLS = 2000
_NOISES = (0.02, 0.02, 0.05, 0.2)
# Each a sum of Matérn fields: smoothness, range in metres and standard deviation.
SURFACES = {
    "rough": [(0.5, 300, 1.0)],
    "smooth": [(1.5, 120, 1.0)],
    "very smooth": [(8.0, 40, 1.0)],
    "swell and ridges": [(8.0, 100, 1.0), (8.0, 11, 0.12)],
}


def _parallel_tracks(random: np.random.Generator) -> Array:
    count = int(random.integers(5, 11))
    track, step = np.indices((count, 90)).reshape(2, -1)
    x = 1000 * track / (count - 1) + random.normal(0, 1, len(track))
    return np.column_stack([x, step * (1000 / 89)])


def _crossing_lines(random: np.random.Generator) -> Array:
    line, step = np.indices((int(random.integers(4, 7)), 70)).reshape(2, -1)
    along = step * (1000 / 69)
    across = 1000 * line / line.max() + 10 * np.sin(along / 100 + line)
    return np.vstack([np.column_stack([across, along]), np.column_stack([along, across])])


def _roads(random: np.random.Generator) -> Array:
    heading = random.uniform(0, 7, (5, 1)) + random.normal(0, 0.06, (5, 120)).cumsum(axis=1)
    steps = 8 * np.stack([np.cos(heading), np.sin(heading)], axis=-1).cumsum(axis=1)
    return np.reshape(steps - steps[:, 60:61] + random.uniform(150, 850, (5, 1, 2)), (-1, 2))


def _clusters(random: np.random.Generator) -> Array:
    centres = random.uniform(0, 1000, (random.integers(10, 26), 1, 2))
    return np.reshape(centres + random.normal(0, 12, (len(centres), 18, 2)), (-1, 2))


LAYOUTS = {
    "parallel tracks": _parallel_tracks,
    "crossing lines": _crossing_lines,
    "roads": _roads,
    "clusters": _clusters,
}


class Survey(NamedTuple):
    stations: Observations
    cells: Locations
    truth: Array
    noise: float


def _surface(name: str, random: np.random.Generator) -> Callable[[Array], Array]:
    """A Matérn field's wave numbers have Student's distribution."""
    waves = []
    for smoothness, length, _ in SURFACES[name]:
        spread = np.sqrt(random.chisquare(2 * smoothness, _WAVES)) * length
        waves.append(random.normal(size=(2, _WAVES)) / spread)
    heights = np.repeat([sd * np.sqrt(2 / _WAVES) for _, _, sd in SURFACES[name]], _WAVES)
    phases = random.uniform(0, 2 * np.pi, len(heights))
    return lambda points: np.cos(points @ np.hstack(waves) + phases) @ heights


def surveys(layout: str, surface: str, seeds: range) -> Iterator[Survey]:
    """The cells lie within the stations' convex hull."""
    for seed in seeds:
        random = np.random.default_rng([seed, len(layout), len(surface)])
        points = LAYOUTS[layout](random)
        truth = _surface(surface, random)
        cells = random.uniform(points.min(axis=0), points.max(axis=0), (_CELLS, 2))
        cells = cells[Delaunay(points).find_simplex(cells) >= 0]
        noise = _NOISES[seed % len(_NOISES)]
        values = truth(points) + random.normal(0, noise, len(points))
        stations = Observations(Locations(points[:, 0], points[:, 1]), values)
        yield Survey(stations, Locations(cells[:, 0], cells[:, 1]), truth(cells), noise)


def _scores(method: Collocation | Vera | Bicubic, survey: Survey) -> tuple[float, float, float]:
    """The coverage, and the reported and the leave-one-out RMSE over that of new measurements."""
    quiet = Progress().quiet()
    field = method.fit(survey.stations, progress=quiet)
    result = field.predict(survey.cells)
    errors = result.estimate - survey.truth
    rmse = np.sqrt(np.mean(errors**2) + survey.noise**2)
    left_out = field.cross_validate()
    reported = scores_across_gaps(field, survey.cells, quiet) or left_out
    coverage = float(np.mean(np.abs(errors) < 1.96 * result.sd))
    return coverage, reported.rmse / rmse, left_out.rmse / rmse


def coverage() -> None:
    """The seeds below 100 are those that the constants were chosen on."""
    rows = []
    methods: list[Collocation | Vera | Bicubic] = [Collocation(), Vera(), Bicubic()]
    for method, layout in product(methods, LAYOUTS):
        seeds = range(100, 104) if isinstance(method, Collocation) else range(102, 104)
        found = [
            _scores(method, survey)
            for surface in SURFACES
            for survey in surveys(layout, surface, seeds)
        ]
        covered, reported, left_out = np.transpose(found)
        within = np.count_nonzero((covered >= 0.9) & (covered <= 0.99))
        rows.append(
            [
                type(method).__name__,
                layout,
                f"{covered.mean():.1%} ({covered.min():.0%} to {covered.max():.0%})",
                f"{within} of {len(found)}",
                f"{np.median(reported):.2f}",
                f"{np.median(left_out):.2f}",
            ]
        )
    header = ["Method", "Stations", "Covered", "Within 90 to 99 %", "Reported", "Leave-one-out"]
    show(header, rows)
