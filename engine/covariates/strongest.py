"""The few among many covariates that each explain more than the best of so many would by chance."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..core.arrays import Array
from ..core.progress import Progress
from ..linalg.products import product
from .kernels import Kernel, strong_kernels
from .predictors import Predictors
from .regression import Fit, Regression
from .scores import FEW

# In deviance, beyond what chance gives.
_MARGIN = 7.0
# So many that explain at least so much are given a fit of their own.
_MOST_TRIALS = 2
_LEAST_FOR_A_TRIAL = 4.0


def strongest_features(
    model: Regression,
    others: Sequence[Kernel],
    predictors: Predictors,
    owners: Sequence[int],
    progress: Progress,
) -> Array:
    """For each the feature in which it is most nearly linear. `others` are kernels that stay.

    A smooth covariate seems to explain little while the spatial field stands in for it. Only a
    new fit shows its worth.
    """

    def fit_with(features: list[int]) -> Fit:
        kernels = strong_kernels(predictors, np.array(features, int))
        return model.fitted_whole([*others, *kernels], progress)

    price = 2 * np.log(max(len(owners), 1)) + _MARGIN
    chosen: list[int] = []
    fit = fit_with(chosen)
    while len(chosen) < FEW:
        left = [each for each in owners if each not in predictors.owner[chosen]]
        ranked = _ranked(fit, predictors, left)
        sure = [feature for feature, gain in ranked if gain > price][: FEW - len(chosen)]
        if sure:
            chosen += sure
            fit = fit_with(chosen) if len(chosen) < FEW else fit
            continue
        hopeful = [feature for feature, gain in ranked if gain > _LEAST_FOR_A_TRIAL]
        trials = {feature: fit_with([*chosen, feature]) for feature in hopeful[:_MOST_TRIALS]}
        best = min(trials, key=lambda feature: trials[feature].solution.deviance, default=None)
        if best is None or fit.solution.deviance - trials[best].solution.deviance < price:
            break
        chosen.append(best)
        fit = trials[best]
    return np.array(chosen, int)


def _ranked(fit: Fit, predictors: Predictors, owners: Sequence[int]) -> list[tuple[int, float]]:
    """Features, each with the deviance that it gains as a term of the trend after those before."""
    scores = predictors.columns(owners, "score")
    columns = np.concatenate([predictors.columns(owners, "standard"), scores, scores])
    candidates = fit.features[:, columns]
    # The squares find an effect that falls and rises again.
    candidates[:, 2 * len(scores) :] **= 2
    projected = product(fit.solution.projector, candidates)
    information = np.einsum("ij,ij->j", candidates, projected)
    least = 1e-6 * information.max(initial=0) + 1e-12
    slopes = product(candidates.T, fit.solution.weights)
    count = len(candidates)
    unexplained = float(count)
    ranked: list[tuple[int, float]] = []
    while len(ranked) < min(FEW, len(owners)):
        explained = slopes**2 / np.maximum(information, least)
        taken = predictors.owner[[feature for feature, _ in ranked]]
        explained[np.isin(predictors.owner[columns], taken)] = -1.0
        best = int(explained.argmax())
        after = max(unexplained - explained[best], 1e-9 * unexplained)
        ranked.append((int(columns[best]), count * float(np.log(unexplained / after))))
        unexplained = after
        shares = product(candidates.T, projected[:, best]) / max(information[best], least)
        slopes = slopes - shares * slopes[best]
        projected = projected - np.outer(projected[:, best], shares)
        information = np.einsum("ij,ij->j", candidates, projected)
    return ranked
