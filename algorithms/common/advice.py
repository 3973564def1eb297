"""A message may advise only on the parameters that the algorithm, or the running model, has."""

from __future__ import annotations

import re
from collections.abc import Iterator, Set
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


def advice_rewriter(step: QgsProcessingAlgorithm, foreign: Set[str]) -> Callable[[str], str]:
    """`foreign` are the engine's arguments that the step has no parameter for, as they turn up."""
    running = _running.get()
    in_the_model = str if running is None else _rewriter_for_a_model(running, step)
    return lambda message: in_the_model(_without_advice_on(foreign, message))


def _without_advice_on(names: Set[str], message: str) -> str:
    if names.isdisjoint(_NAME.findall(message)):
        return message
    # The first sentence gives the cause.
    cause, *advice = _SENTENCE.findall(message)
    kept = [each for each in advice if names.isdisjoint(_NAME.findall(each))]
    return "".join([cause, *kept]).rstrip()


def _rewriter_for_a_model(
    running: RunningModel, step: QgsProcessingAlgorithm
) -> Callable[[str], str]:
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
        return f"{_NAME.sub(renamed, _without_advice_on(lacking.keys(), message))} {pointer}"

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
