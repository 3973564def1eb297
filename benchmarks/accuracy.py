"""How accurate the defaults are."""

from __future__ import annotations

import time
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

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
from isofield.engine.fields.field import Method

from . import cases
from .tables import show


def score(method: Method, case: cases.Case) -> Validation:
    result = method.fit(case.train).predict(case.test.locations)
    return Validation(case.test.values, result.estimate, result.sd_obs)


def geometric_mean(ratios: Sequence[float]) -> float:
    return float(np.exp(np.mean(np.log(ratios))))


def holdout(method: Method | None = None) -> None:
    peers, rows, ratios = cases.table("holdout/peer_rmse.csv"), [], []
    for name in (*cases.SMALL, "amsterdam"):
        case, theirs = cases.holdout(name), list(peers[peers["case"] == name][0])[1:]
        ours = score(method or Collocation(), case)
        ratio = ours.rmse / float(np.nanmin(theirs))
        ratios += [ratio] * (name in cases.SMALL)
        scores = [f"{rmse:.4g}" if np.isfinite(rmse) else "" for rmse in (*theirs, ours.rmse)]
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
    print(f"Geometric mean over the six small cases: {geometric_mean(ratios):.3f}\n")


def development() -> None:
    """The automatic model over the exponential one, both fitted by likelihood."""
    groups = defaultdict(list)
    for case in cases.development():
        plain = score(Collocation(CovarianceModel("exponential")), case)
        ours = score(Collocation(), case)
        groups[case.name].append((ours.rmse / plain.rmse, ours.crps / plain.crps, ours.coverage))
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
            random, found, false = np.random.default_rng(size), [], []
            for _ in range(draws):
                wrong, values = (
                    random.choice(len(clean), planted, replace=False),
                    clean.values.copy(),
                )
                values[wrong] += size * random.choice([-1, 1], planted)
                flagged = check_stations(Observations(clean.locations, values)).flagged
                found.append(flagged[wrong].mean())
                false.append(np.delete(flagged, wrong).mean())
            rows.append(
                [snapshot[:4], f"{size} K", f"{np.mean(found):.0%}", f"{np.mean(false):.1%}"]
            )
    show(["Snapshot", "Error", "Found", "Good stations flagged"], rows)


def modis() -> None:
    train, test = (cases.table(f"modis/{part}.csv") for part in ("train", "test"))
    parts = (
        Observations(Locations(rows["lon"], rows["lat"]), rows["temp_c"]) for rows in (train, test)
    )
    start = time.perf_counter()
    found = score(Collocation(), cases.Case("modis", *parts))
    row = [found.rmse, found.crps, f"{found.coverage:.1%}", time.perf_counter() - start]
    show(["RMSE", "CRPS", "Coverage", "Seconds"], [row])


def vera() -> None:
    holdout(Vera())


def bicubic() -> None:
    holdout(Bicubic())


def thesis(draws: int = 20) -> None:
    """Schneider's low and front from 50 random stations: the median RMSE at the inner nodes."""

    def field(kind: str, x: Any, y: Any) -> Observations:
        pattern = np.sin(x) * np.cos(y)
        values = np.arctan(x - 2 + y / 2) + pattern
        if kind == "low":
            values = (x - 2) ** 2 + (y + 1) ** 2 + 10 * pattern
        return Observations(Locations(x, y, covariates={"pattern": pattern}), values)

    rows, plain = [], Roughness(slope=0)
    for name, method in {
        "triangular, spacing 1, no slope weight": Vera("triangular", 1, roughness=plain),
        "rectangular, spacing 1, no slope weight": Vera("rectangular", 1, roughness=plain),
        "triangular, defaults": Vera(),
        "rectangular, defaults": Vera("rectangular"),
    }.items():
        rows.append([name])
        for kind in ("low", "front"):
            truth, scores = field(kind, *np.mgrid[-6:7, -5:6]), []
            for seed in range(draws):
                places = np.random.default_rng(seed).uniform([-7, -6], [7, 6], (50, 2))
                scores.append(score(method, cases.Case(kind, field(kind, *places.T), truth)).rmse)
            scale = 10 / field(kind, *np.mgrid[-8:9, -7:8]).values.max()
            rows[-1].append(f"{scale * np.median(scores):.3f}")
    show(["Mesh", "Low", "Front"], rows)
