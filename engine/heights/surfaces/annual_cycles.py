"""The annual cycle of each benchmark, which biases a velocity over a few years."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...core.arrays import Array
from ...core.language import tr
from ...core.progress import Progress
from .histories import Histories
from .long_histories import in_blocks

_FEWEST_EPOCHS = 12
# Times the cofactor that a cycle's term would have at evenly spread epochs.
_WORST_COFACTOR = 4.0
# A cycle matters if it shifts the usual velocity by two of its errors, and by this share of it.
_VISIBLE_SHIFT = 0.1


def without_cycles(
    histories: Histories, years: Array, epoch: Array, harmonics: int, progress: Progress
) -> Histories:
    """`years` are the epochs', and `epoch` numbers each value's."""
    values = histories.values.copy()
    lacking = 0
    for rows, _, part in in_blocks(histories):
        progress.check()
        cycles, is_shown = _cycles(part, years[epoch[rows]], harmonics)
        values[rows] -= cycles
        lacking += int(np.sum(~is_shown))
    if lacking:
        message = tr(
            "`cycles` is not used for {count:,} benchmark(s), whose epochs are too few, or do not "
            "cover the seasons of over a year."
        )
        progress.warn_of("unused", message.format(count=lacking))
    return replace(histories, values=values)


def warn_of_cycle(histories: Histories, years: Array, epoch: Array, progress: Progress) -> None:
    if len(years) < _FEWEST_EPOCHS:
        return
    rows, _, part = next(in_blocks(histories))
    cycles, is_shown = _cycles(part, years[epoch[rows]], 1)
    if not is_shown.any():
        return
    plain = replace(part, values=part.values - cycles).separate
    shift = np.median(np.abs(part.separate.terms[0] - plain.terms[0])[is_shown])
    error = np.sqrt(np.mean(plain.residuals**2) * np.median(plain.cofactors[0, is_shown]))
    size = np.sqrt(np.mean(plain.terms[0, is_shown] ** 2))
    if shift > max(2 * error, _VISIBLE_SHIFT * size):
        message = tr(
            "The values have an annual cycle, which shifts the usual velocity by {share:.0%} of "
            "its size. Set `cycles`=annual."
        )
        progress.warn_of("poor_fit", message.format(share=shift / max(size, shift / 10)))


def _cycles(histories: Histories, years: Array, harmonics: int) -> tuple[Array, Array]:
    """Each value's cycle, and whether each benchmark's epochs show one. If not, it is 0."""
    angles = 2 * np.pi * np.outer(years % 1, np.arange(1, harmonics + 1))
    waves = np.hstack([np.cos(angles), np.sin(angles)])
    whole = replace(histories, factors=np.hstack([histories.factors, waves]))
    counts = np.bincount(histories.station)
    cofactors = whole.separate.cofactors[histories.term_count :]
    is_shown = (cofactors * counts / 2 < _WORST_COFACTOR).all(axis=0)
    is_shown &= counts >= _FEWEST_EPOCHS * harmonics
    amplitudes = np.where(is_shown, whole.coefficients()[histories.term_count :], 0.0)
    return np.einsum("ij,ji->i", waves, amplitudes[:, histories.station]), is_shown
