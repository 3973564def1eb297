"""Tells benchmarks from turning points, and finds names that stand for more than one point.

Levels number their turning points anew in each line. Taken as benchmarks, those would join lines
that never meet.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from fnmatch import fnmatchcase

import numpy as np

from ....core.arrays import Array
from ....core.language import tr
from ....core.progress import Progress
from .traverse import Traverse, Visit

_USUAL_TURNING_POINT = re.compile(r"0*|(?:t\.?p|c\.?p|w\.?p)\.?[ _-]?\d*", re.IGNORECASE)
_RANGE = re.compile(r"(\d+)\s*-\s*(\d+)")
# In metres. Heights of one point differ by less than the first; by chance, hardly by the second.
_GROSS = 0.05
_CLOSE = 0.005
_MANY_SHARED = 8
_MOST_NAMED = 8


class TurningPoints:
    """From the user's names, patterns and ranges of numbers. Without any, the usual names."""

    def __init__(self, text: str) -> None:
        self._entries = [each.strip().lower() for each in re.split("[;,]", text) if each.strip()]

    @property
    def are_stated(self) -> bool:
        return bool(self._entries)

    def __contains__(self, name: str) -> bool:
        if not self._entries:
            return bool(_USUAL_TURNING_POINT.fullmatch(name))
        return not name or any(self._matches(entry, name.lower()) for entry in self._entries)

    @staticmethod
    def _matches(entry: str, name: str) -> bool:
        bounds = _RANGE.fullmatch(entry)
        if bounds and name.isdecimal():
            return int(bounds[1]) <= int(name) <= int(bounds[2])
        return entry != "none" and fnmatchcase(name, entry.replace("[", "[[]"))


def name_points(
    traverses: Sequence[Traverse], turning: TurningPoints, progress: Progress
) -> list[list[str]]:
    """Each visit's id. It is empty for a turning point that only leads on to the next."""
    campaigns: dict[str, _Campaign] = defaultdict(_Campaign)
    taken = {visit.name for traverse in traverses for visit in traverse.visits}
    renamed: dict[str, float] = {}
    all_ids = []
    for traverse in traverses:
        visits = traverse.visits

        def own_id(name: str, line: str = traverse.run.name) -> str:
            wanted = f"{name or 'TP'} ({line})"
            count = 1
            while wanted in taken:
                count += 1
                wanted = f"{name or 'TP'} ({line}.{count})"
            taken.add(wanted)
            return wanted

        ends = (0, traverse.last)
        is_needed = {*ends, *(visit.origin for visit in visits if visit.is_intermediate)}
        ids = [visit.name for visit in visits]
        for index, visit in enumerate(visits):
            # A line may be broken off at a turning point, and be taken up there again.
            is_shared = visit.name and (index in ends or visit.is_intermediate)
            if visit.name in turning and not is_shared:
                ids[index] = (
                    own_id(visit.name) if index in is_needed or visit.is_intermediate else ""
                )
        if not turning.are_stated:
            campaign = campaigns[str(traverse.run.time.astype("datetime64[D]"))]
            campaign.take_namesakes(visits, ids)
            for indices, difference in campaign.other_points(traverse, ids):
                new_id = own_id(visits[indices[0]].name)
                renamed[new_id] = difference
                campaign.namesakes[visits[indices[0]].name].append(new_id)
                for index in indices:
                    ids[index] = new_id
            campaign.add(visits, ids)
        all_ids.append(ids)
    if renamed:
        _warn_of_renamed(renamed, progress)
    return all_ids


class _Campaign:
    """The heights of the points so far, each in the datum of its connected part."""

    def __init__(self) -> None:
        self._part: dict[str, int] = {}
        self._height: dict[str, float] = {}
        self._count = 0
        self.namesakes: dict[str, list[str]] = defaultdict(list)

    def take_namesakes(self, visits: list[Visit], ids: list[str]) -> None:
        """Of several points with one name, a visit means the one at its height."""
        start = ids[0]
        for index, visit in enumerate(visits if start in self._part else ()):
            expected = self._height[start] + visit.height
            for other in self.namesakes[ids[index]] if index else ():
                is_joined = self._part[other] == self._part[start]
                if is_joined and abs(self._height[other] - expected) < _GROSS:
                    ids[index] = other

    def other_points(self, traverse: Traverse, ids: list[str]) -> list[tuple[list[int], float]]:
        """The visits whose name is another point's already, and how far their heights are apart."""
        visits = traverse.visits
        found = []
        same_point: dict[str, list[int]] = {}
        for index, name in enumerate(ids):
            if not name:
                continue
            earlier = same_point.setdefault(name, [])
            difference = visits[index].height - visits[earlier[0]].height if earlier else 0.0
            if abs(difference) > _GROSS and index != traverse.last:
                found.append(([index], difference))
            else:
                earlier.append(index)
        shared = defaultdict(list)
        for name in same_point.keys() & self._part:
            shared[self._part[name]].append(same_point[name])
        for points in shared.values():
            points.sort()
            offsets = np.array([visits[p[0]].height - self._height[ids[p[0]]] for p in points])
            # A line starts at a known point. So it ends, unless it shares nothing else there.
            is_anchor = np.array([0 in each for each in points])
            if is_anchor.any() or len(points) < 3:
                is_anchor |= [traverse.last in each for each in points]
            reference = offsets[is_anchor][0] if is_anchor.any() else np.median(offsets)
            for place in np.flatnonzero(~_are_confirmed(offsets, is_anchor)):
                found.append((points[place], offsets[place] - reference))
        return sorted(found)

    def add(self, visits: list[Visit], ids: list[str]) -> None:
        self._count += 1
        heights = {name: visit.height for name, visit in zip(ids[::-1], visits[::-1]) if name}
        shifts: dict[int, float] = {}
        for name in reversed(heights):
            if name in self._part:
                shifts.setdefault(self._part[name], heights[name] - self._height[name])
        # The first part that it meets keeps its datum, and the others join that one.
        part, shift = next(iter(shifts.items()), (self._count, 0.0))
        if len(shifts) > 1:
            for name, old in self._part.items():
                if old in shifts:
                    self._height[name] += shifts[old] - shift
                    self._part[name] = part
        for name, height in heights.items():
            self._part.setdefault(name, part)
            self._height.setdefault(name, height - shift)


def _are_confirmed(offsets: Array, is_anchor: Array) -> Array:
    """Whether each shared name is the same point, as another one's height agrees with it.

    A blunder shifts all points after it alike, so these still confirm each other.
    """
    if len(offsets) < 3 and not is_anchor.any():
        return np.ones(len(offsets), dtype=bool)
    apart = np.abs(offsets[:, None] - offsets)
    np.fill_diagonal(apart, np.inf)
    order = np.arange(len(offsets))
    is_near = np.abs(order[:, None] - order) <= 3
    misses = np.where(is_near | is_anchor, apart, np.inf).min(axis=1)
    agrees = misses < _GROSS
    if agrees.mean() >= 0.5 and np.median(misses[agrees]) < 3 * _CLOSE:
        return np.asarray(is_anchor | agrees)
    # Most names are the line's own. Among many, some heights agree by chance.
    limit = _GROSS if len(offsets) < _MANY_SHARED else _CLOSE
    return np.asarray(is_anchor | (apart[:, is_anchor] < limit).any(axis=1))


def _warn_of_renamed(renamed: dict[str, float], progress: Progress) -> None:
    listed = [f"'{name}' {1000 * size:+.0f} mm" for name, size in renamed.items()]
    message = tr(
        "{count:,} point(s) have the name of an earlier one, but another height. They are taken as "
        "other points, with the line after their name: {listed}. If they are the same, a reading "
        "is wrong: set `turning_points` to keep the names."
    )
    text = ", ".join(listed[:_MOST_NAMED]) + (" …" if len(listed) > _MOST_NAMED else "")
    progress.warn_of("assumed", message.format(count=len(listed), listed=text))
