import numpy as np
import pytest

from isofield.engine import (
    Collocation,
    CrossValidation,
    InputError,
    InverseDistance,
    Locations,
    Observations,
    Progress,
)
from isofield.engine.fields import compare_methods
from support.fields import matern32, random_field


@pytest.fixture
def stations():
    xy, signal = random_field(80, kernel=matern32)
    return Observations(Locations(*xy.T), signal - signal.mean())


def test_a_method_that_refuses_the_data_ranks_last_with_its_reason(stations):
    warnings = []
    comparison = compare_methods(
        {"log": Collocation(transform="log"), "auto": Collocation()},
        stations,
        validation=CrossValidation("loo"),
        rank_by="crps",
        progress=Progress(warn=warnings.append),
    )
    assert comparison.ranking == ("auto", "idw", "log")
    table = comparison.table()
    assert "`transform`=log is not defined" in table["note"][2]
    assert np.isnan(table["rmse"]).tolist() == [False, False, True]
    assert len(warnings) == 1


@pytest.mark.parametrize(("rank_by", "ideal"), [("rmse", 0), ("bias", 0), ("coverage", 0.95)])
def test_the_table_holds_each_methods_own_scores_in_order(stations, rank_by, ideal):
    methods = {"mean": InverseDistance(0), "idw": InverseDistance(1), "near": InverseDistance(6)}
    table = compare_methods(methods, stations, rank_by=rank_by).table()
    alone = {name: CrossValidation().run(method, stations) for name, method in methods.items()}
    assert sorted(table["method"]) == sorted(methods)
    assert table[rank_by].tolist() == [getattr(alone[name], rank_by) for name in table["method"]]
    assert (np.diff(np.abs(table[rank_by] - ideal)) >= 0).all()
    np.testing.assert_allclose(table["skill"], 1 - table["rmse"] / alone["idw"].rmse)


@pytest.mark.parametrize(
    "change",
    [
        {"methods": [Collocation()]},
        {"methods": {"a class": Collocation}},
        {"observations": [1, 2]},
        {"validation": "loo"},
        {"rank_by": "mae"},
    ],
)
def test_bad_arguments_are_refused_by_name(stations, change):
    with pytest.raises(InputError) as refusal:
        compare_methods(**{"methods": {}, "observations": stations, **change})
    assert [refusal.value.argument] == list(change)


def test_data_that_every_method_refuses_are_an_error(stations):
    with pytest.raises(InputError, match="none can be held out"):
        compare_methods({}, stations[:1], progress=Progress().quiet())
