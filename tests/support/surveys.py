"""Small levelling surveys, and their adjustment by the plain dense formulas."""

import numpy as np

from isofield.engine import Progress
from isofield.engine.heights import Benchmarks, adjust_levelling
from isofield.engine.heights.levelling.lines import Lines


def ring_with_chords(count, random):
    start = np.append(np.arange(count), random.integers(0, count, 2 * count))
    step = np.append(np.ones(count, int), random.integers(1, min(count, 6), 2 * count))
    return start, (start + step) % count


def survey(heights, roles, random, sd=1.0, locations=None):
    """`heights` are metres, a row an epoch; NaN where a benchmark is absent."""
    parts = []
    for epoch, row in enumerate(heights):
        present = np.flatnonzero(np.isfinite(row))
        start, end = present[np.array(ring_with_chords(len(present), random))]
        weight = random.uniform(0.5, 2, len(start))
        rise = row[end] - row[start] + sd / 1000 * random.normal(size=len(start)) / weight**0.5
        parts.append((start, end, rise, weight, np.full(len(start), epoch)))
    *columns, epoch = map(np.concatenate, zip(*parts))
    ids = [f"B{number}" for number in range(heights.shape[1])]
    benchmarks = Benchmarks(ids, heights=heights[0], roles=roles, locations=locations)
    return benchmarks, Lines(*columns), epoch


def adjust(benchmarks, lines, epoch, warnings=None, **settings):
    """A year an epoch, from 2000. What is warned of is appended to `warnings`."""
    return adjust_levelling(
        benchmarks.ids[lines.start],
        benchmarks.ids[lines.end],
        lines.rise,
        benchmarks=benchmarks,
        lengths=1000 / lines.weight,
        times=2000 + epoch,
        progress=Progress(warn=([] if warnings is None else warnings).append),
        **settings,
    )


def design_of(lines, count):
    return np.eye(count)[lines.end] - np.eye(count)[lines.start]


def dense_adjustment(benchmarks, lines):
    """Heights in mm and their cofactors, by bordering the normal equations with the datum."""
    design = design_of(lines, len(benchmarks))
    roles = benchmarks.roles
    datum = (roles == "datum") if (roles == "datum").any() else np.ones(len(roles))
    border = np.eye(len(roles))[roles == "fixed"] if "fixed" in roles else 1.0 * datum[None]
    normal = design.T * lines.weight @ design
    inverse = np.linalg.inv(np.block([[normal, border.T], [border, 0 * border @ border.T]]))
    right = np.append(design.T @ (lines.weight * lines.rise), border @ benchmarks.heights)
    return 1000 * (inverse @ right)[: len(roles)], inverse[: len(roles), : len(roles)]
