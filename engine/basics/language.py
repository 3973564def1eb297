"""Puts finished text into the user's language.

The code speaks plain English, in f-strings. `scripts/translations` collects those as patterns, in
which %1, %2 and so on stand for the parts that vary. Text is matched against them where it leaves
for a dialog, the log or a report.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Callable

_BLANK = re.compile(r"%(\d+)")
# A part of a message may be the user's own text, which must not pass for a short phrase of ours.
_SHORTEST_PART = 12


class Phrasebook:
    """`fallback` gets whole texts that `translations` do not have."""

    def __init__(
        self, translations: Mapping[str, str], fallback: Callable[[str], str] = str
    ) -> None:
        self._translations, self._fallback = translations, fallback
        patterns = sorted(filter(_BLANK.search, translations), key=_fixed_length, reverse=True)
        self._patterns = [
            (source, re.compile("(.*?)".join(map(re.escape, _BLANK.split(source)[::2])), re.DOTALL))
            for source in patterns
        ]

    def whole(self, text: str) -> str:
        return self._find(text, 0) or self._fallback(text)

    def part(self, text: str) -> str:
        bare = text.strip()
        return text.replace(bare, self._find(bare, _SHORTEST_PART) or bare)

    def _find(self, text: str, shortest: int) -> str | None:
        if text in self._translations and len(text) >= shortest:
            return self._translations[text]
        for source, pattern in self._patterns:
            if _fixed_length(source) >= shortest and (match := pattern.fullmatch(text)):
                return self._filled(source, match)
        return None

    def _filled(self, source: str, match: re.Match[str]) -> str:
        parts = {
            number: text if f"'%{number}'" in source else self.part(text)
            for number, text in zip(_BLANK.findall(source), match.groups())
        }
        return _BLANK.sub(lambda blank: parts.get(blank[1], ""), self._translations[source])


def _fixed_length(source: str) -> int:
    return len(_BLANK.sub("", source))


_book = Phrasebook({})


def speak(book: Phrasebook) -> None:
    global _book
    _book = book


def tr(text: str) -> str:
    """For text that is ours."""
    return _book.whole(text)


def tr_part(text: str) -> str:
    """For text that may be the user's."""
    return _book.part(text)
