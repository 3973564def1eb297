"""Every public name is documented in numpydoc's manner, with an example that a test runs."""

import inspect
import re
from pathlib import Path

import pytest

import isofield.engine
from isofield.engine import Field
from support.public import public_methods

PUBLIC = {name: getattr(isofield.engine, name) for name in isofield.engine.__all__}


METHODS = public_methods()
FUNCTIONS = {name: thing for name, thing in PUBLIC.items() if inspect.isfunction(thing)}


def documented_names(thing):
    """Those that head an entry, as in 'x, y : array_like'."""
    heads = re.findall(r"^(\w+(?:, \w+)*)(?: :.*)?$", inspect.getdoc(thing), re.M)
    return {name for head in heads for name in head.split(", ")}


@pytest.mark.parametrize("name", PUBLIC)
def test_a_public_name_has_an_example_and_is_in_the_manual(name):
    assert "Examples\n--------\n>>> " in re.sub(
        r"(?s)(?<=Examples\n--------\n).*?(?=>>> )", "", inspect.getdoc(PUBLIC[name])
    )
    manual = Path(__file__).resolve().parents[2] / "docs" / "python.md"
    assert f"`{name}`" in manual.read_text(encoding="utf-8")


@pytest.mark.parametrize("name", [*FUNCTIONS, *METHODS])
def test_a_public_call_explains_its_arguments_and_its_result(name):
    function = {**FUNCTIONS, **METHODS}[name]
    owner = PUBLIC[name.split(".")[0]]
    if name in METHODS and issubclass(owner, Field):
        # The contract is documented once. A field adds only what is its own.
        function = getattr(Field, function.__name__, function)
    signature = inspect.signature(function)
    assert set(signature.parameters) - {"self"} <= documented_names(function)
    if signature.return_annotation != "None":
        assert re.search(r"^(Returns|Yields)\n-----", inspect.getdoc(function), re.M)
