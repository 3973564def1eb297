"""Whole regions held out, beside gstat: what a map is worth beyond its stations."""

from __future__ import annotations

import subprocess
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from isofield.engine import Collocation, Locations, Observations, Prediction
from isofield.engine.core import transforms
from isofield.engine.core.arrays import Array

from . import cases, peers
from .accuracy import geometric_mean
from .tables import show

_LEVELS = (np.arange(100) + 0.5) / 100


class Region(NamedTuple):
    """A quarter of a data set's stations, the outermost on one side, is `held_out`."""

    name: str
    stations: Observations
    transform: transforms.Transform
    held_out: Array


def regions() -> None:
    """Each of the four sides in turn. gstat has the same transform and trend."""
    peers.install_gstat()
    held_out = list(_regions())
    scores = defaultdict(list)
    for region, of_gstat in zip(held_out, _by_gstat(held_out)):
        field = Collocation(transform=region.transform).fit(region.stations[~region.held_out])
        wanted = region.stations[region.held_out]
        ours = field.predict(wanted.locations)
        scores[region.name].append([*_scores(ours, wanted), *_scores(of_gstat, wanted)])
    rows = []
    ratios = []
    for name, by_side in scores.items():
        squares, crps, covered, its_squares, its_crps, its_covered = np.mean(by_side, axis=0)
        ratios.append([np.sqrt(squares / its_squares), crps / its_crps])
        shares = [f"{each:.0%}" for each in (covered, its_covered)]
        rows.append([name, np.sqrt(squares), np.sqrt(its_squares), crps, its_crps, *shares])
    show(["Data", "RMSE", "gstat", "CRPS", "gstat", "Coverage", "gstat"], rows)
    rmse, crps = map(geometric_mean, zip(*ratios))
    print(f"Geometric means of the ratios to gstat: RMSE {rmse:.3f}, CRPS {crps:.3f}\n")


def _data_sets() -> Iterator[tuple[str, Observations, transforms.Transform]]:
    for name in cases.SMALL:
        yield name, cases.holdout_stations(f"{name}_train", f"{name}_test"), "none"
    rows = cases.table("meuse/metals.csv")
    for metal in ("zinc", "copper"):
        stations = Observations(Locations(rows["x"], rows["y"]), rows[metal])
        yield f"meuse {metal}", stations, "none"
        yield f"meuse {metal}, log", stations, "log"


def _regions() -> Iterator[Region]:
    for name, stations, transform in _data_sets():
        x = stations.locations.x
        y = stations.locations.y
        for outwards in (x, y, -x, -y):
            yield Region(name, stations, transform, outwards > np.quantile(outwards, 0.75))


def _by_gstat(held_out: list[Region]) -> Iterator[Prediction]:
    tables = []
    for number, (_, stations, transform, is_out) in enumerate(held_out):
        at = stations.locations
        z = transforms.forward(transform, stations.values, 0 * stations.values)[0]
        height = 0 * z if at.elevation is None else at.elevation
        # gstat cannot take two stations at one place.
        x = at.x + 1e-3 * np.arange(len(z))
        tables.append(np.column_stack([number + 0 * z, is_out, x, at.y, height, z]))
    with tempfile.TemporaryDirectory() as folder:
        header = "case,held_out,x,y,height,z"
        np.savetxt(Path(folder, "cases.csv"), np.vstack(tables), "%.10g", ",", "\n", header, "", "")
        script = Path(__file__).with_name("other_programs") / "gstat_regions.R"
        subprocess.run(["Rscript", str(script)], cwd=folder, check=True, capture_output=True)
        found = np.loadtxt(Path(folder, "found.txt"))
    ends = np.cumsum([each.held_out.sum() for each in held_out])
    for region, (mean, variance) in zip(held_out, (each.T for each in np.split(found, ends))):
        yield transforms.back_transform(region.transform, mean, variance, 0 * mean)


def _scores(result: Prediction, wanted: Observations) -> tuple[float, float, float]:
    """The mean squared error, the CRPS from the distribution's quantiles, and the coverage."""
    values = wanted.values
    quantiles = np.array([result.quantile(level, of_measurement=True) for level in _LEVELS])
    crps = 2 * np.mean(((values < quantiles) - _LEVELS[:, None]) * (quantiles - values))
    lower, upper = result.interval(of_measurement=True)
    covered = np.mean((lower <= values) & (values <= upper))
    return float(np.mean((result.estimate - values) ** 2)), float(crps), float(covered)
