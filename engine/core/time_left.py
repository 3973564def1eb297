"""Estimates how long a run will take, from the pace of its progress."""

from __future__ import annotations

import time
from typing import Callable

from .language import tr

_LONG_RUN = 60.0
_SECONDS_BEFORE_AN_ESTIMATE = 8.0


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
