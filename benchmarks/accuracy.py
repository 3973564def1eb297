"""How accurate the defaults are."""

from __future__ import annotations

import time
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from isofield.engine import (
    Bicubic,
    Collocation,
    CovarianceModel,
    Locations,
    Observations,
    Roughness,
    Validation,
    Vera,
    check_stations,
)
from isofield.engine.core.arrays import Array
from isofield.engine.fields.method import Method

from . import cases
from .tables import show


def score(method: Method, case: cases.Case) -> Validation:
    """Fits the training stations, and predicts the test stations."""
    result = method.fit(case.train).predict(case.test.locations)
    return Validation(case.test.values, result.estimate, result.sd_obs)


def geometric_mean(ratios: Sequence[float]) -> float:
    return float(np.exp(np.mean(np.log(ratios))))


def holdout(method: Method | None = None) -> None:
    """A method, by default collocation, beside the RMSE of other programs on the same splits."""
    peers = cases.table("holdout/peer_rmse.csv")
    rows = []
    small_ratios = []
    for name in (*cases.SMALL, "amsterdam"):
        case = cases.holdout(name)
        _, *peer_rmse = peers[peers["case"] == name][0]
        ours = score(method or Collocation(), case)
        ratio = ours.rmse / float(np.nanmin(peer_rmse))
        if name in cases.SMALL:
            small_ratios.append(ratio)
        scores = [f"{rmse:.4g}" if np.isfinite(rmse) else "" for rmse in (*peer_rmse, ours.rmse)]
        rows.append([name, len(case.train), *scores, f"{ratio:.3f}", f"{ours.coverage:.1%}"])
    header = [
        "Case",
        "Stations",
        "IDW",
        "gstat",
        "fields",
        "Isofield",
        "Over best peer",
        "Coverage",
    ]
    show(header, rows)
    print(f"Geometric mean over the six small cases: {geometric_mean(small_ratios):.3f}\n")


def development() -> None:
    """The automatic model over the exponential one, both fitted by likelihood."""
    groups = defaultdict(list)
    for case in cases.development():
        plain = score(Collocation(CovarianceModel("exponential")), case)
        automatic = score(Collocation(), case)
        groups[case.name].append(
            (automatic.rmse / plain.rmse, automatic.crps / plain.crps, automatic.coverage)
        )
    groups["all"] = [draw for draws in groups.values() for draw in draws]
    rows = []
    for name, draws in groups.items():
        rmse, crps, coverage = zip(*draws)
        ratios = [f"{geometric_mean(each):.3f}" for each in (rmse, crps)]
        rows.append([name, *ratios, f"{np.mean(coverage):.1%}"])
    show(["Data", "RMSE ratio", "CRPS ratio", "Coverage"], rows)


def blunders(draws: int = 20, planted: int = 5) -> None:
    """Errors of one size and random sign, at random Swiss stations."""
    rows = []
    for snapshot in ("201904241850", "202002131810"):
        clean = cases.swiss(snapshot, "temp_c")
        for size in (6, 8, 10, 15):
            random = np.random.default_rng(size)
            found = []
            false_alarms = []
            for _ in range(draws):
                wrong = random.choice(len(clean), planted, replace=False)
                values = clean.values.copy()
                values[wrong] += size * random.choice([-1, 1], planted)
                flagged = check_stations(Observations(clean.locations, values)).flagged
                found.append(flagged[wrong].mean())
                false_alarms.append(np.delete(flagged, wrong).mean())
            shares = [f"{np.mean(found):.0%}", f"{np.mean(false_alarms):.1%}"]
            rows.append([snapshot[:4], f"{size} K", *shares])
    show(["Snapshot", "Error", "Found", "Good stations flagged"], rows)


def modis() -> None:
    """Collocation's defaults on 100,000 land surface temperatures."""
    case = cases.modis()
    start = time.perf_counter()
    found = score(Collocation(), case)
    row = [found.rmse, found.crps, f"{found.coverage:.1%}", time.perf_counter() - start]
    show(["RMSE", "CRPS", "Coverage", "Seconds"], [row])


def vera() -> None:
    holdout(Vera())


def bicubic() -> None:
    holdout(Bicubic())


def thesis(draws: int = 20) -> None:
    """Schneider's low and front from 50 random stations: the median RMSE at the inner nodes."""
    no_slope = Roughness(slope=0)
    methods = {
        "triangular, spacing 1, no slope weight": Vera("triangular", 1, roughness=no_slope),
        "rectangular, spacing 1, no slope weight": Vera("rectangular", 1, roughness=no_slope),
        "triangular, defaults": Vera(),
        "rectangular, defaults": Vera("rectangular"),
    }
    rows = [
        [name, *(f"{_thesis_rmse(method, kind, draws):.3f}" for kind in ("low", "front"))]
        for name, method in methods.items()
    ]
    show(["Mesh", "Low", "Front"], rows)


def _thesis_rmse(method: Method, kind: str, draws: int) -> float:
    """The median over the draws, for the field scaled to a maximum of 10."""
    truth = _thesis_field(kind, *np.mgrid[-6:7, -5:6])
    scores = []
    for seed in range(draws):
        x, y = np.random.default_rng(seed).uniform([-7, -6], [7, 6], (50, 2)).T
        scores.append(score(method, cases.Case(kind, _thesis_field(kind, x, y), truth)).rmse)
    scale = 10 / _thesis_field(kind, *np.mgrid[-8:9, -7:8]).values.max()
    return float(scale * np.median(scores))


def _thesis_field(kind: str, x: Array, y: Array) -> Observations:
    """A smooth low or front, plus a pattern that the method gets as a fingerprint."""
    pattern = np.sin(x) * np.cos(y)
    if kind == "low":
        values = (x - 2) ** 2 + (y + 1) ** 2 + 10 * pattern
    else:
        values = np.arctan(x - 2 + y / 2) + pattern
    return Observations(Locations(x, y, covariates={"pattern": pattern}), values)
