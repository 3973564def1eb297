"""Puts text into the user's language, and arguments' names into the caller's words.

Text for people is a literal template: `tr("{count} stations are flagged.").format(count=3)`. The
user's own text goes in afterwards, so it is never changed. A template names a Python argument in
backticks, and an algorithm has its dialog's name put in that place.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from string import Formatter
from typing import Callable

ARGUMENT = re.compile(r"`(\w+)`")

_translations: dict[str, str] = {}
_name_of_argument: ContextVar[Callable[[str], str] | None] = ContextVar("names", default=None)


class _Translation(str):
    """Thousands are set apart by a narrow space, since in many languages 4,000 would be four."""

    def format(self, *unnamed: object, **named: object) -> str:
        return _SpacedThousands().vformat(self, unnamed, named)


class _SpacedThousands(Formatter):
    def format_field(self, value: object, format_spec: str) -> str:
        text = format(value, format_spec)
        return text.replace(",", "\u202f") if "," in format_spec else text


def tr(template: str) -> str:
    """The template in the user's language. `scripts/translations` collects the literals."""
    text = with_callers_names(_translations.get(template, template))
    # Only a template that is going to be filled in, since Qt does not take a subclass for text.
    return _Translation(text) if template in _translations and ":," in template else text


def translatable(template: str) -> str:
    """Marks a constant for translation. It is passed to `tr` where it is shown."""
    return template


_CHOICE_LABELS = {
    "none": translatable("none"),
    "log": translatable("log"),
    "sqrt": translatable("sqrt"),
    "constant": translatable("constant"),
    "linear": translatable("linear"),
    "quadratic": translatable("quadratic"),
    "exponential": translatable("exponential"),
    "spherical": translatable("spherical"),
    "gaussian": translatable("gaussian"),
    "curvature": translatable("curvature"),
    "neighbours": translatable("neighbours"),
    "vce": translatable("variance components"),
    "gcv": translatable("generalised cross-validation"),
    "lcurve": translatable("the L-curve"),
    "fixed": translatable("fixed"),
    "weighted": translatable("weighted"),
    "datum": translatable("datum"),
    "elevation": translatable("elevation"),
    "learnt effect": translatable("learnt effect"),
}


def choice_label(choice: str) -> str:
    """One of our choices or terms as a word in a text. Names such as matern32 stay as they are."""
    return tr(_CHOICE_LABELS[choice]) if choice in _CHOICE_LABELS else choice


def argument_name(argument: str) -> str:
    """What the caller calls an argument that is not known when the template is written."""
    return with_callers_names(f"`{argument}`")


def with_callers_names(template: str) -> str:
    rename = _name_of_argument.get()
    return template if rename is None else ARGUMENT.sub(lambda match: rename(match[1]), template)


@contextmanager
def naming_arguments(rename: Callable[[str], str]) -> Iterator[None]:
    """Within it, messages call each argument what `rename` gives for it."""
    token = _name_of_argument.set(rename)
    try:
        yield
    finally:
        _name_of_argument.reset(token)


def install_translations(translations: Mapping[str, str]) -> None:
    """A translation whose placeholders differ from its source's would fail, so it is left out."""
    global _translations
    _translations = {
        source: text
        for source, text in translations.items()
        if _placeholders(text) == _placeholders(source)
    }


def _placeholders(template: str) -> set[tuple[str | None, ...]] | None:
    try:
        return {tuple(field) for _, *field in Formatter().parse(template) if field[0] is not None}
    except ValueError:
        return None
