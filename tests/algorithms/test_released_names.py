"""Scripts and models depend on these names. Lines may be added to the list, never changed."""

import inspect
import runpy
from pathlib import Path

from qgis.core import QgsApplication

import isofield.engine
from support.public import public_constructors, public_methods

RELEASED = Path(__file__).parents[1] / "saved" / "released_names.txt"


def current_names():
    for algorithm in QgsApplication.processingRegistry().providerById("isofield").algorithms():
        for definition in [*algorithm.parameterDefinitions(), *algorithm.outputDefinitions()]:
            yield algorithm.id(), definition.name().replace(" ", "␣")
            for option in getattr(definition, "options", list)():
                yield f"{algorithm.id()}/{definition.name()}", option
    for name in isofield.engine.__all__:
        yield "engine", name
    for name, call in {**public_constructors(), **public_methods()}.items():
        if "." in name:
            yield "engine", name
        arguments = inspect.signature(call).parameters
        for place, argument in enumerate(arguments[key] for key in arguments if key != "self"):
            by_place = argument.kind != argument.KEYWORD_ONLY
            yield f"engine.{name}", f"{place}:" * by_place + argument.name


def test_released_names_are_all_there_and_new_ones_are_listed():
    lines = [line.split() for line in RELEASED.read_text(encoding="utf-8").splitlines()]
    assert {(owner, name) for owner, *names in lines for name in names} == set(current_names())


def test_a_released_algorithm_gets_no_new_mandatory_parameter():
    """The modeller would reject every saved model that uses it. `define.added` avoids that."""
    for line in RELEASED.with_name("mandatory_parameters.txt").read_text("utf-8").splitlines():
        name, *mandatory = line.split()
        for each in QgsApplication.processingRegistry().algorithmById(name).parameterDefinitions():
            assert each.flags() & each.Flag.FlagOptional or each.name() in mandatory, name


def test_the_parameter_reference_is_current():
    root = Path(__file__).resolve().parents[2]
    page = runpy.run_path(str(root / "scripts" / "reference"))["page"]()
    assert page == (root / "docs" / "parameters.md").read_text("utf-8"), "Run scripts/reference."
