"""Within a ready-made model, a message may advise only on the parameters that the model has."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Callable, NamedTuple

from qgis.core import QgsProcessingAlgorithm, QgsProcessingModelAlgorithm

from ...engine.core.language import tr

# What stands in quotation marks is the user's own text.
_QUOTED = r"(?<!\w)'[^'\n]*'(?!\w)"
_NAME = re.compile(rf"{_QUOTED}|\b[A-Z][A-Z0-9_]+\b")
_SENTENCE = re.compile(rf"(?:{_QUOTED}|.)+?(?:\.\s+|\n|$)")


class RunningModel(NamedTuple):
    """`refusals` are those of its steps. QGIS would only say which step has failed."""

    model: QgsProcessingModelAlgorithm
    refusals: list[str]


_running: ContextVar[RunningModel | None] = ContextVar("model", default=None)


@contextmanager
def within_model(model: QgsProcessingModelAlgorithm) -> Iterator[RunningModel]:
    running = RunningModel(model, [])
    token = _running.set(running)
    try:
        yield running
    finally:
        _running.reset(token)


def tell_model_of(refusal: str) -> None:
    if running := _running.get():
        running.refusals.append(refusal)


def advice_rewriter(step: QgsProcessingAlgorithm) -> Callable[[str], str]:
    """It changes nothing outside such a model."""
    running = _running.get()
    if running is None:
        return str
    offered = _offered_names(running.model, step.id())
    lacking = {
        each.name(): each.description()
        for each in step.parameterDefinitions()
        if each.name() not in offered
    }
    pointer = tr("For more settings, run '{algorithm}' on its own.").format(
        algorithm=step.displayName()
    )

    def renamed(found: re.Match[str]) -> str:
        return f"'{lacking[found[0]]}'" if found[0] in lacking else offered.get(found[0], found[0])

    def rewrite(message: str) -> str:
        if not set(_NAME.findall(message)) & set(lacking):
            return _NAME.sub(renamed, message)
        # The first sentence gives the cause.
        cause, *advice = _SENTENCE.findall(message)
        kept = [each for each in advice if not set(_NAME.findall(each)) & set(lacking)]
        return f"{_NAME.sub(renamed, ''.join([cause, *kept])).rstrip()} {pointer}"

    return rewrite


def _offered_names(model: QgsProcessingModelAlgorithm, algorithm_id: str) -> dict[str, str]:
    """The model's name for each of that algorithm's parameters that it passes on."""
    return {
        name: source.parameterName()
        for child in model.childAlgorithms().values()
        if child.algorithmId() == algorithm_id
        for name, sources in child.parameterSources().items()
        for source in sources
        if source.parameterName()
    }
