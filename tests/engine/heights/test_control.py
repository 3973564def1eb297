"""Weighted control against the dense formulas, and the naming of control that is wrong."""

import numpy as np
import pytest
from hypothesis import given, strategies as st

from isofield.benchmarks.surveying import named_control
from isofield.engine import InputError
from isofield.engine.heights.levelling.lines import Lines
from support.surveys import adjust, design_of, survey


@given(st.integers(0, 10**6), st.sampled_from(["aposteriori", "apriori"]))
def test_weighted_control_equals_the_dense_adjustment(seed, errors):
    random = np.random.default_rng(seed)
    roles = ["weighted"] * 3 + ["free"] * 9
    benchmarks, lines, epoch = survey(random.uniform(0, 50, (1, 12)), roles, random)
    benchmarks.height_sd[:3] = random.uniform(0.2, 5, 3)
    found = adjust(benchmarks, lines, epoch, reject=False, errors=errors).heights
    design = np.vstack([design_of(lines, 12), np.eye(3, 12)])
    weights = np.append(lines.weight, benchmarks.height_sd[:3] ** -2)
    values = 1000 * np.append(lines.rise, benchmarks.heights[:3])
    cofactors = np.linalg.inv(design.T * weights @ design)
    heights = cofactors @ design.T @ (weights * values)
    variance = weights @ (design @ heights - values) ** 2 / (len(values) - 12)
    np.testing.assert_allclose(found.height, heights / 1000, atol=1e-8)
    scale = variance if errors == "aposteriori" else 1
    np.testing.assert_allclose(found.sd_mm**2, scale * np.diag(cofactors), 1e-6)


def test_the_error_of_a_weighted_height_is_no_part_of_a_change():
    roles = ["weighted"] + ["free"] * 7
    benchmarks, lines, epoch = survey(np.zeros((2, 8)), roles, np.random.default_rng(0))
    with pytest.raises(InputError, match="'B0'"):
        adjust(benchmarks, lines, epoch)
    benchmarks.height_sd[0] = 20
    weighted = adjust(benchmarks, lines, epoch, errors="apriori").heights
    benchmarks.roles[0] = "fixed"
    fixed = adjust(benchmarks, lines, epoch, errors="apriori").heights
    np.testing.assert_allclose(weighted.sd_mm**2, fixed.sd_mm**2 + 400)
    np.testing.assert_allclose(weighted.change_sd_mm, fixed.change_sd_mm, atol=1e-4)


@pytest.mark.parametrize("control_sd", [0, 3])
def test_wrong_control_is_named_and_sound_control_is_not(control_sd):
    random = np.random.default_rng(7)
    wrong = [named_control(random, 4, control_sd, 5, False) == ["0"] for _ in range(100)]
    sound = [named_control(random, 4, control_sd, 0, False) == [] for _ in range(100)]
    assert np.mean(wrong) >= 0.88
    assert np.mean(sound) >= 0.96


@pytest.mark.parametrize("sinking", [0, 1])
def test_of_two_fixed_benchmarks_the_one_that_sank_is_set_free(sinking):
    heights = np.tile(np.linspace(100, 130, 10), (3, 1))
    heights[2, sinking] -= 0.02
    benchmarks, lines, epoch = survey(heights, ["x"] * 2 + [""] * 8, np.random.default_rng(1), 0.3)
    benchmarks.heights[2:] = np.nan
    warnings = []
    result = adjust(benchmarks, lines, epoch, warnings)
    assert result.moved_control == [f"B{sinking}"]
    assert not result.lines.flagged.any()
    changes = result.by_epoch(result.heights.change_mm)
    np.testing.assert_allclose(changes, 1000 * (heights - heights[0]).T, atol=0.9)
    assert not result.heights.stable[result.heights.benchmark == sinking].any()
    assert [each.code for each in warnings] == ["misclosure", "control_moved"]
    held = adjust(benchmarks, lines, epoch, reject=False)
    assert held.by_epoch(held.heights.change_mm)[sinking, 2] == 0


def test_two_that_disagree_with_no_witness_are_both_named_and_held():
    roles = ["fixed"] * 2 + ["free"] * 8
    benchmarks, lines, epoch = survey(np.zeros((1, 10)), roles, np.random.default_rng(2))
    benchmarks.heights[:] = [0, 0.03, *[np.nan] * 8]
    warnings = []
    result = adjust(benchmarks, lines, epoch, warnings)
    assert result.moved_control == ["B0", "B1"]
    assert result.heights.height[:2].tolist() == [0, 0.03]
    assert not result.lines.flagged.any()
    assert "nothing says which" in " ".join(warnings)


def test_a_blunder_beside_control_is_not_blamed_on_it():
    roles = ["fixed"] * 3 + ["free"] * 9
    benchmarks, lines, epoch = survey(np.zeros((1, 12)), roles, np.random.default_rng(3))
    rise = lines.rise + 0.03 * (np.arange(len(lines)) == 2)
    result = adjust(benchmarks, Lines(lines.start, lines.end, rise, lines.weight), epoch)
    assert (result.moved_control, np.flatnonzero(result.lines.flagged).tolist()) == ([], [2])
