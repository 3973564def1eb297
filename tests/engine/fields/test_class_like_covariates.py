"""Codes of classes among the covariates are warned of, and counts and percentages are not."""

import csv

import numpy as np
import pytest

from isofield.engine import Progress
from isofield.engine.fields.checks.quantities import check_covariate

RANDOM = np.random.default_rng(0)
AMOUNTS = {
    "rare events": RANDOM.poisson(0.3, 300),
    "counts": RANDOM.poisson(3, 300),
    "large counts with an outlier": np.append(RANDOM.poisson(20, 300), 90),
    "skewed counts": RANDOM.negative_binomial(1, 0.2, 300),
    "counts with more zeros": RANDOM.poisson(4, 300) * (RANDOM.random(300) < 0.7),
    "cells of 255 m²": 255 * RANDOM.integers(1, 9, 300) * (RANDOM.random(300) < 0.1),
    "percentages in tens": 10 * RANDOM.integers(0, 11, 300),
    "small percentages": (100 * RANDOM.beta(0.3, 6, 300)).round(),
}
CODES = {
    "numbered": ([1, 2, 3, 4, 5], [150, 70, 40, 25, 15]),
    "numbered from 0": ([0, 1, 2, 3, 4], [90, 20, 110, 30, 50]),
    "CORINE": ([111, 112, 211, 231, 311, 512], [10, 50, 140, 60, 35, 5]),
    "CORINE, mostly unmapped": ([0, 112, 211, 311], [200, 30, 50, 20]),
    "WorldCover": ([10, 20, 30, 40, 50, 60, 80], [90, 5, 60, 100, 35, 4, 6]),
    "NLCD": ([11, 21, 22, 23, 24, 31, 41, 42, 43, 52, 71, 81, 82, 90, 95], 20),
}


def is_warned_of(name, values):
    said = []
    check_covariate(name, np.asarray(values, float), Progress(warn=said.append))
    return [warning.code for warning in said] == ["classes"]


@pytest.mark.parametrize("kind", AMOUNTS)
def test_counts_and_percentages_are_amounts(kind):
    assert not is_warned_of("column", AMOUNTS[kind])


@pytest.mark.parametrize("kind", CODES)
def test_codes_of_land_use_are_classes(kind):
    assert is_warned_of("column", np.repeat(*CODES[kind]))


def test_a_telling_name_decides():
    assert is_warned_of("Land_use", AMOUNTS["counts"])
    for name in ("n_floors", "soil_clay_pct", "road_class_2_100"):
        assert not is_warned_of(name, np.repeat(*CODES["numbered"]))


@pytest.mark.parametrize("folder", ["no2", "berne"])
def test_no_measured_column_of_real_data_is_taken_for_classes(data, folder):
    with (data / folder / "train.csv").open(encoding="utf-8") as file:
        columns = {name: texts for name, *texts in zip(*csv.reader(file))}
    numeric = {name: texts for name, texts in columns.items() if all(map(is_number, set(texts)))}
    assert len(numeric) > 60
    assert [name for name, texts in numeric.items() if is_warned_of(name, texts)] == []


def is_number(text):
    try:
        float(text)
    except ValueError:
        return False
    return True
