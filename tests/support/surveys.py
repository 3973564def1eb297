"""Small levelling surveys, and their adjustment by the plain dense formulas."""

import numpy as np

from isofield.engine import Progress
from isofield.engine.core.times import as_instants
from isofield.engine.heights.levelling.analysis import Analysis, Levelling
from isofield.engine.heights.levelling.survey import Benchmarks, Lines


def ring_with_chords(count, random):
    start = np.append(np.arange(count), random.integers(0, count, 2 * count))
    step = np.append(np.ones(count, int), random.integers(1, min(count, 6), 2 * count))
    return start, (start + step) % count


def survey(heights, roles, random, sd=1.0):
    """`heights` are metres, a row an epoch; NaN where a benchmark is absent."""
    parts = []
    for epoch, row in enumerate(heights):
        present = np.flatnonzero(np.isfinite(row))
        start, end = (present[ends] for ends in ring_with_chords(len(present), random))
        weight = random.uniform(0.5, 2, len(start))
        rise = row[end] - row[start] + sd / 1000 * random.normal(size=len(start)) / weight**0.5
        parts.append((start, end, rise, weight, np.full(len(start), epoch)))
    *columns, epoch = map(np.concatenate, zip(*parts))
    ids = np.array([f"B{number}" for number in range(heights.shape[1])], dtype=object)
    return Benchmarks(ids, heights[0], np.array(roles, dtype=object)), Lines(*columns), epoch


def analyse(benchmarks, lines, epoch, **settings):
    times = as_instants(2000.0 + np.arange(epoch.max() + 1))
    return Analysis(Levelling(**settings), benchmarks, lines, epoch, times, Progress())


def design_of(lines, count):
    return np.eye(count)[lines.end] - np.eye(count)[lines.start]


def dense_adjustment(benchmarks, lines):
    """Heights in mm and their cofactors, by bordering the normal equations with the datum."""
    design, roles = design_of(lines, len(benchmarks)), benchmarks.roles
    datum = (roles == "datum") if (roles == "datum").any() else np.ones(len(roles))
    border = np.eye(len(roles))[roles == "fixed"] if "fixed" in roles else 1.0 * datum[None]
    normal = design.T * lines.weight @ design
    inverse = np.linalg.inv(np.block([[normal, border.T], [border, 0 * border @ border.T]]))
    right = np.append(design.T @ (lines.weight * lines.rise), border @ benchmarks.heights)
    return 1000 * (inverse @ right)[: len(roles)], inverse[: len(roles), : len(roles)]
