"""Scores the defaults, and prints the tables of docs/accuracy.md. See benchmarks/run."""

from __future__ import annotations

import argparse
import time
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from isofield.engine import Collocation, CovarianceModel, Observations, Validation, check_stations

from . import cases


def score(method: Collocation, case: cases.Case) -> Validation:
    result = method.fit(case.train).predict(case.test.locations)
    return Validation(case.test.values, result.estimate, result.sd_obs)


def show(header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    for row in (header, ["---"] + ["---:"] * (len(header) - 1), *rows):
        cells = (
            f"{cell:#.3g}".rstrip(".") if isinstance(cell, float) else str(cell) for cell in row
        )
        print("| " + " | ".join(cells) + " |")
    print()


def geometric_mean(ratios: Sequence[float]) -> float:
    return float(np.exp(np.mean(np.log(ratios))))


def holdout() -> None:
    peers, rows, ratios = cases.table("holdout/peer_rmse.csv"), [], []
    for name in (*cases.SMALL, "amsterdam"):
        case, theirs = cases.holdout(name), list(peers[peers["case"] == name][0])[1:]
        ours = score(Collocation(), case)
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


def fit_times() -> None:
    world, rows = cases.world_temperature(), []
    x, y = world.locations.x, world.locations.y
    sets = {
        "Amsterdam bolts": cases.holdout("amsterdam").train,
        "European temperatures, with heights": world[(np.abs(x - 15) < 17) & (np.abs(y - 52) < 10)],
    }
    for name, stations in sets.items():
        order = np.random.default_rng(0).permutation(len(stations))
        for count in (500, 2000):
            start = time.perf_counter()
            Collocation().fit(stations[order[:count]])
            rows.append([name, len(order[:count]), f"{time.perf_counter() - start:.1f}"])
    show(["Data", "Stations", "Seconds"], rows)


if __name__ == "__main__":
    tables = {table.__name__: table for table in (holdout, development, blunders, fit_times)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", nargs="?", choices=list(tables), default="holdout")
    tables[parser.parse_args().table]()
