"""What `adjust_levelling` makes of plain columns, against sums done by hand."""

import pickle

import numpy as np
import pytest

from isofield.engine import InputError, Locations, Progress
from isofield.engine.heights import Benchmarks, adjust_levelling

# The loop fails to close by 3 mm.
LOOP = {
    "from_ids": ["007", "7", "C"],
    "to_ids": ["7", "C", "007"],
    "height_differences": [1.0, 2.0, -2.997],
}
MARKS = {"ids": ["007", "7", "C"], "heights": [100, np.nan, np.nan], "roles": ["x", "", None]}


def adjust(marks=None, warnings=None, **arguments):
    return adjust_levelling(
        **{"benchmarks": Benchmarks(**{**MARKS, **(marks or {})}), **LOOP, **arguments},
        progress=Progress(warn=([] if warnings is None else warnings).append),
    )


@pytest.mark.parametrize(
    ("marks", "arguments", "variances"),
    [
        ({}, {}, [1, 1, 1]),
        ({}, {"sd": 2}, [4, 4, 4]),
        ({}, {"lengths": [1000, 1000, 4000]}, [1, 1, 4]),
        ({}, {"lengths": [1, 1, 4], "length_unit": "km", "sd_per_km": 2}, [4, 4, 16]),
        ({}, {"lengths": [1, 1, 4], "length_unit": "auto"}, [1, 1, 4]),
        ({}, {"lengths": [500, 500, 20], "length_unit": "auto"}, [0.5, 0.5, 0.02]),
        ({}, {"lengths": [1000, 1000, 4000], "sd": [3, np.nan, np.nan]}, [9, 1, 4]),
        ({}, {"lengths": [1000, np.nan, 4000]}, [1, 2.5, 4]),
        ({"locations": Locations([0, 3000, 3000], [0, 0, 4000])}, {}, [3, 4, 5]),
        ({"locations": Locations([0, 3000, 3000], [0, 0, np.nan])}, {}, [1, 1, 1]),
    ],
)
def test_a_misclosure_is_shared_out_by_the_variances(marks, arguments, variances):
    result = adjust(marks, **arguments)
    shares = np.divide(variances, np.sum(variances))
    np.testing.assert_allclose(result.lines.sd_mm**2, variances)
    np.testing.assert_allclose(result.lines.residual_mm, -3 * shares)
    np.testing.assert_allclose(result.lines.redundancy, shares)
    assert result.sigma0 == pytest.approx(3 / np.sum(variances) ** 0.5)
    assert result.heights.height[1] == pytest.approx(101 - 0.003 * shares[0], abs=1e-10)


def test_faulty_lines_and_unlisted_benchmarks_are_accounted_for():
    warnings = []
    result = adjust(
        {"ids": ["", "007", "idle", 7.0, "C", "C"], "heights": 100, "roles": [0, 1, 0, 0, 0, 0]},
        warnings,
        from_ids=[None, "007", 7, "C", "7", "7", "7"],
        to_ids=["7", "7", "C", "007", "7", "C", "new"],
        height_differences=[1, 1, 2, -2.997, 0, np.nan, 5],
    )
    assert result.benchmarks.ids.tolist() == ["007", "idle", "7", "C", "new"]
    assert result.listed_rows.tolist() == [1, 2, 3, 4, -1]
    assert result.heights.ids.tolist() == ["007", "7", "C", "new"]
    np.testing.assert_allclose(result.heights.height, [100, 100.999, 102.998, 105.999])
    assert result.lines.epoch.tolist() == [-1, 0, 0, 0, -1, -1, 0]
    np.testing.assert_allclose(
        result.lines.residual_mm, [np.nan, -1, -1, -1, np.nan, np.nan, 0], atol=1e-9
    )
    for words in ("one end", "same benchmark", "no height diff", "2 rows", "'new'", "'idle'"):
        assert sum(words in warning for warning in warnings) == 1


def test_without_benchmarks_the_mean_height_is_zero():
    with pytest.warns(UserWarning, match="mean height 0"):
        result = adjust_levelling(**LOOP)
    np.testing.assert_allclose(result.heights.height, np.array([0, 0.999, 2.998]) - 3.997 / 3)


@pytest.mark.parametrize("reject", [True, False])
def test_a_blunder_is_flagged_at_its_own_row(reject):
    rise = np.append(np.nan, 1 + np.random.default_rng(0).normal(0, 0.001, 12))
    rise[5] += 0.1
    result = adjust(
        from_ids=["007"] * 13, to_ids=["7"] * 13, height_differences=rise, reject=reject
    )
    assert np.flatnonzero(result.lines.flagged).tolist() == [5]
    assert np.flatnonzero(~result.lines.used).tolist() == ([0, 5] if reject else [0])
    assert result.heights.height[1] == pytest.approx(100 + rise[result.lines.used].mean(), abs=1e-9)


def test_the_result_shares_nothing_with_the_inputs_and_can_be_pickled():
    benchmarks = Benchmarks(**MARKS)
    rise = np.array(LOOP["height_differences"])
    result = adjust(benchmarks=benchmarks, height_differences=rise)
    rise[:] = 0
    benchmarks.ids[:] = "other"
    network = pickle.loads(pickle.dumps(result)).network  # noqa: S301
    assert network.ids.tolist() == MARKS["ids"]
    np.testing.assert_allclose(network.heights, [100, 100.999, 102.998])


def test_changes_need_times_and_places():
    with pytest.raises(InputError, match="`times`"):
        adjust().changes()
    with pytest.raises(InputError, match="`locations`"):
        adjust(times=2020).changes()
    placed = adjust({"locations": Locations([0, np.nan, 5], [0, 0, 0])}, times=2020)
    assert placed.changes().ids.tolist() == ["007", "C"]


@pytest.mark.parametrize(
    ("marks", "arguments", "argument"),
    [
        ({"ids": ["a", "b", "c"]}, {}, "benchmarks"),
        ({"ids": ["007", "007", "7"]}, {}, "benchmarks"),
        ({"roles": ["fixed", "held", ""]}, {}, "roles"),
        ({"heights": [np.nan, 1, 2]}, {}, "heights"),
        ({"heights": [np.inf, 1, 2]}, {}, "heights"),
        ({"locations": Locations([0], [0])}, {}, "locations"),
        ({}, {"benchmarks": MARKS}, "benchmarks"),
        ({}, {"from_ids": []}, "from_ids"),
        ({}, {"to_ids": ["7"]}, "to_ids"),
        ({}, {"height_differences": [1, 2]}, "height_differences"),
        ({}, {"sd": [1, 0, 1]}, "sd"),
        ({}, {"sd": np.nan}, "sd"),
        ({}, {"lengths": [1, np.inf, 1]}, "lengths"),
        ({}, {"length_unit": "mile"}, "length_unit"),
        ({}, {"sd_per_km": np.nan}, "sd_per_km"),
        ({}, {"times": [2020, 2021]}, "times"),
        ({}, {"times": "soon"}, "times"),
        ({}, {"epoch_gap": -1}, "epoch_gap"),
        ({}, {"reject": "no"}, "reject"),
    ],
)
def test_bad_arguments_are_refused_by_name(marks, arguments, argument):
    with pytest.raises(InputError) as refusal:
        adjust(marks, **arguments)
    assert refusal.value.argument == argument
