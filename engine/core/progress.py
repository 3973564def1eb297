"""The one channel between a running job and its caller."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Callable, TypeVar

from .errors import Cancelled

Item = TypeVar("Item")


def _ignore(_: object) -> None:
    return None


def _never() -> bool:
    return False


@dataclass(frozen=True)
class Progress:
    """Callbacks for the share done (0 to 1), cancellation, remarks and warnings."""

    report: Callable[[float], object] = _ignore
    cancelled: Callable[[], bool] = _never
    inform: Callable[[str], object] = _ignore
    warn: Callable[[str], object] = warnings.warn

    def check(self) -> None:
        """Raise `Cancelled` if the caller has asked to stop."""
        if self.cancelled():
            raise Cancelled("Cancelled. No output was changed.")

    def advance(self, share: float) -> None:
        self.check()
        self.report(share)

    def watching(self, items: Iterable[Item]) -> Iterator[Item]:
        """The items of a long, quick loop, with a check now and then."""
        for index, item in enumerate(items):
            if not index % 2000:
                self.check()
            yield item

    def part(self, start: float, end: float) -> Progress:
        """The progress of a step that takes this job from `start` to `end`."""
        return replace(self, report=lambda share: self.report(start + share * (end - start)))

    def step(self, index: int, count: int) -> Progress:
        return self.part(index / count, (index + 1) / count)

    def silent(self) -> Progress:
        """For work whose share of the whole is not known: it can still be cancelled."""
        return replace(self, report=_ignore)

    def quiet(self) -> Progress:
        """For trial fits, whose messages would only confuse."""
        return replace(self, inform=_ignore, warn=_ignore)


NO_PROGRESS = Progress()
