"""The one channel between a running job and its caller."""

from __future__ import annotations

import time
import warnings
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Callable, TypeVar

from .errors import Cancelled
from .language import tr
from .warning_codes import CodedWarning, WarningCode

Item = TypeVar("Item")
_LONG_RUN = 60.0
_SECONDS_BEFORE_AN_ESTIMATE = 8.0


def _ignore(_: object) -> None:
    return None


def _never() -> bool:
    return False


@dataclass(frozen=True)
class Progress:
    """Callbacks through which a long job reports, warns and is stopped.

    Pass it as `progress` to any call that takes one. Its methods are for the job's side, as in a
    method of your own.

    Parameters
    ----------
    report : callable, optional
        Gets the share that is done, from 0 to 1.
    cancelled : callable, optional
        Is asked often, perhaps from other threads. If it returns True, the job raises `Cancelled`.
    inform : callable, optional
        Gets each remark, as text. By default remarks are dropped.
    warn : callable, default warnings.warn
        Gets each warning, as text. Its attribute `code` names its kind.

    Examples
    --------
    >>> from isofield.engine import Progress
    >>> progress = Progress(report=lambda share: print(f"{share:.0%}"))
    >>> progress.part(0.5, 1.0).advance(0.5)
    75%
    """

    report: Callable[[float], object] = _ignore
    cancelled: Callable[[], bool] = _never
    inform: Callable[[str], object] = _ignore
    warn: Callable[[str], object] = warnings.warn

    def check(self) -> None:
        """Stop if the caller has asked for that.

        Raises
        ------
        Cancelled
        """
        if self.cancelled():
            raise Cancelled(tr("Cancelled. No output was changed."))

    def advance(self, share: float) -> None:
        """Check for cancelling, and report.

        Parameters
        ----------
        share : float
            How much is done, from 0 to 1.
        """
        self.check()
        self.report(share)

    def warn_of(self, code: WarningCode, message: str) -> None:
        """Give a warning.

        Parameters
        ----------
        code : str
            One of those that the manual's page on warnings lists.
        message : str
            What is amiss, with the numbers, and what to set.
        """
        self.warn(CodedWarning(code, message))

    def watching(self, items: Iterable[Item]) -> Iterator[Item]:
        """Check for cancelling now and then in a long loop of quick rounds.

        Parameters
        ----------
        items : iterable

        Yields
        ------
        object
            Each of the items.
        """
        for index, item in enumerate(items):
            if not index % 2000:
                self.check()
            yield item

    def part(self, start: float, end: float) -> Progress:
        """Make the progress of a part of this job.

        Parameters
        ----------
        start, end : float
            The shares of this job that are done before and after the part.

        Returns
        -------
        Progress
        """
        return replace(self, report=lambda share: self.report(start + share * (end - start)))

    def step(self, index: int, count: int) -> Progress:
        """Make the progress of one of several equal parts.

        Parameters
        ----------
        index, count : int
            Which part, from 0, and of how many.

        Returns
        -------
        Progress
        """
        return self.part(index / count, (index + 1) / count)

    def silent(self) -> Progress:
        """Drop the shares done, for work whose part in the whole is not known.

        Returns
        -------
        Progress
            It still cancels, informs and warns.
        """
        return replace(self, report=_ignore)

    def quiet(self) -> Progress:
        """Drop remarks and warnings, for trial fits whose messages would only confuse.

        Returns
        -------
        Progress
            It still reports and cancels.
        """
        return replace(self, inform=_ignore, warn=_ignore)


NO_PROGRESS = Progress()


class Decision(str):
    """A remark on a choice that changes the result. A report has it at the top."""


def decide(progress: Progress, message: str) -> None:
    progress.inform(Decision(message))


def without_warnings(progress: Progress, codes: Collection[WarningCode]) -> Progress:
    """Drops those warnings, for a caller that has made their checks itself."""

    def warn(warning: str) -> None:
        if getattr(warning, "code", None) not in codes:
            progress.warn(warning)

    return replace(progress, warn=warn)


class TimeLeft:
    """Says so once a run looks like taking over a minute, and again if that was far too little."""

    def __init__(
        self, say: Callable[[str], object], clock: Callable[[], float] = time.monotonic
    ) -> None:
        self._say = say
        self._clock = clock
        self._start = clock()
        self._promised = _LONG_RUN / 2
        # The pace is measured from the older of these, so that it forgets a slow start.
        self._marks = [(0.0, 0.0), (0.0, 0.0)]

    def note(self, share: float) -> None:
        now = self._clock() - self._start
        if now > 1.5 * self._marks[1][0] + 1:
            self._marks = [self._marks[1], (now, share)]
        then, share_then = self._marks[0]
        if now < _SECONDS_BEFORE_AN_ESTIMATE or share <= share_then:
            return
        left = (1 - share) * (now - then) / (share - share_then)
        if now + left > 2 * self._promised and left > _LONG_RUN / 2:
            self._promised = now + left
            message = tr("At this pace the run will take about {minutes} more minute(s).")
            self._say(message.format(minutes=max(1, round(left / 60))))
