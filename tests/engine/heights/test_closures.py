"""Loops against a search through all cycles, and closures against sums by hand."""

from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, strategies as st

from isofield.engine import Benchmarks, Locations, Progress, adjust_levelling
from isofield.engine.heights.levelling.loops import shortest_loops
from support.surveys import adjust, survey

QUIET = Progress().quiet()


def least_total_length(edges, lengths):
    """Greedy over every set of edges that meets each node an even number of times."""
    cycles = []
    for chosen in range(1, 2 ** len(edges)):
        members = [index for index in range(len(edges)) if chosen >> index & 1]
        if not (np.bincount(edges[members].ravel()) % 2).any():
            cycles.append((lengths[members].sum(), chosen))
    basis = []
    total = 0
    for length, chosen in sorted(cycles):
        for known in basis:
            chosen = min(chosen, chosen ^ known)
        if chosen:
            basis.append(chosen)
            total += length
    return len(basis), total


@given(st.integers(0, 10**6), st.sampled_from([1, 3, 1000]))
def test_the_loops_are_the_shortest_independent_ones(seed, longest):
    random = np.random.default_rng(seed)
    edges = random.permutation(list(combinations(range(7), 2)))[: random.integers(3, 12)]
    lengths = random.integers(1, longest + 1, len(edges)).astype(float)
    length_of = {frozenset(edge): length for edge, length in zip(edges.tolist(), lengths)}
    loops = shortest_loops(*edges.T, lengths, QUIET)
    total = sum(length_of[frozenset(step)] for walk in loops for step in zip(walk, walk[1:]))
    assert (len(loops), total) == least_total_length(edges, lengths)


def closed(warnings, **settings):
    marks = Benchmarks(["A", "B", "C", "D"], heights=[10, 0, 0, 13.004], roles=["x", "", "", "x"])
    return adjust_levelling(
        ["A", "B", "B", "C", "C"],
        ["B", "A", "C", "A", "D"],
        [1.001, -0.999, 1.0, -1.997, 1.0],
        lengths=[250, 250, 1000, 1000, 3000],
        benchmarks=marks,
        progress=Progress(warn=warnings.append),
        **settings,
    ).closures


def test_double_runs_loops_and_lines_between_control_meet_the_tolerance():
    warnings = []
    found = closed(warnings, tolerance=3)
    assert found.kind.tolist() == ["double_run", "loop", "control"]
    assert found.benchmarks == [list("ABA"), list("ABCA"), list("ACD")]
    np.testing.assert_allclose(found.length_m, [250, 2250, 4000])
    np.testing.assert_allclose(found.misclosure_mm, [2, 3, -7])
    np.testing.assert_allclose(found.allowed_mm, [1.5, 4.5, 6])
    assert found.flagged.tolist() == [True, False, True]
    assert "2 of 3 closures" in warnings[0]


def test_without_a_tolerance_a_closure_may_be_four_of_its_errors():
    found = closed([], sd_per_km=2)
    np.testing.assert_allclose(found.allowed_mm, 8 * np.sqrt([0.5, 2.125, 4]))


@pytest.mark.parametrize(
    ("lengths", "unit", "has_places", "metres", "is_warned"),
    [
        ([20, 20, 30], "auto", True, 70, False),
        ([0.02, 0.02, 0.03], "auto", True, 70, False),
        # The places are rough, and lie twice as far apart as the lines are long.
        ([9, 9, 12], "auto", True, 30, False),
        ([20, 20, 30], "km", True, 70_000, True),
        ([20, 20, 30], "auto", False, 70, True),
        ([1, 1, 2], "auto", False, 4000, True),
        ([1, 1, 2], "m", False, 4, False),
    ],
)
def test_the_unit_of_length_is_checked_against_the_places(
    lengths, unit, has_places, metres, is_warned
):
    places = Locations([0, 18, 18], [0, 0, 18]) if has_places else None
    warnings = []
    result = adjust_levelling(
        [1, 2, 3],
        [2, 3, 1],
        [1, 1, -2],
        lengths=lengths,
        length_unit=unit,
        benchmarks=Benchmarks([1, 2, 3], locations=places),
        progress=Progress(warn=warnings.append),
    )
    assert result.closures.length_m == pytest.approx([metres])
    assert ("length_unit" in [each.code for each in warnings]) == is_warned


def epochs_of(days, is_reversed, **settings):
    """The whole loop on each day."""
    start = np.tile([1, 2, 3], len(days))
    end = start % 3 + 1
    back = np.repeat(is_reversed, 3)
    times = np.datetime64("2020-05-04") + np.repeat(days, 3)
    ends = np.where(back, end, start), np.where(back, start, end)
    return adjust_levelling(*ends, 0 * start, **{"times": times, **settings}, progress=QUIET)


@pytest.mark.parametrize(
    ("days", "is_reversed", "count"),
    [
        ([0, 1], [False, True], 1),
        ([0, 1, 365, 366], [False, True] * 2, 2),
        ([0, 2, 365, 367], [False] * 4, 2),
        ([0, 1, 2, 3, 4, 5], [False] * 6, 6),
        ([0, 1, 2, 3, 4, 5], [False, True] * 3, 6),
        ([0, 30], [False, True], 2),
    ],
)
def test_runs_of_one_campaign_are_one_epoch_and_daily_monitoring_is_not(days, is_reversed, count):
    assert len(epochs_of(days, is_reversed).times) == count


def test_named_epochs_are_in_the_order_of_their_times_or_names():
    def names(*given, **more):
        return epochs_of([9, 0, 0], [False] * 3, epochs=np.repeat(given, 3), **more).epoch_names

    assert names("after", "before", "loaded") == ["before", "loaded", "after"]
    assert names("E10", "E9", "E1", times=None) == ["E1", "E9", "E10"]
    assert names("May 2021", "Jun 2020", "Jan 2021", times=None)[0] == "Jun 2020"
    assert names("c", "a", "b", times=None) == ["c", "a", "b"]


@pytest.mark.parametrize(("second", "name"), [("02T15", "2024-05-01"), ("01T15", "2024-05-01T09")])
def test_epochs_are_named_by_their_day_unless_two_share_one(second, name):
    times = np.array(["2024-05-01T09", f"2024-05-{second}"], "datetime64[ms]").repeat(3)
    result = adjust_levelling(
        [1, 2, 3] * 2,
        [2, 3, 1] * 2,
        [1, 1, -2] * 2,
        times=times,
        epoch_gap=0.1,
        progress=Progress().quiet(),
    )
    assert result.epoch_names[0].partition(":")[0] == name


@pytest.mark.parametrize(("motion", "is_warned"), [(0.0, False), (0.05, True)])
def test_a_free_datum_is_doubted_if_no_two_benchmarks_keep_their_heights(motion, is_warned):
    heights = 100 + motion * np.outer(np.arange(3), np.arange(8))
    warnings = []
    adjust(*survey(heights, ["free"] * 8, np.random.default_rng(0), 0.3), warnings)
    assert ("No two benchmarks are stable" in " ".join(warnings)) == is_warned
