"""The engine's public calls."""

import dataclasses
import inspect

import isofield.engine

_PUBLIC = {name: getattr(isofield.engine, name) for name in isofield.engine.__all__}
_CLASSES = {
    name: thing
    for name, thing in _PUBLIC.items()
    if inspect.isclass(thing) and not issubclass(thing, Exception)
}


def public_constructors():
    """Functions, and the classes that users make. The results of a fit are only read."""
    made_by_users = {
        name: thing
        for name, thing in _CLASSES.items()
        if "Parameters\n---" in inspect.getdoc(thing) or name == "Prediction"
    }
    functions = {name: thing for name, thing in _PUBLIC.items() if inspect.isfunction(thing)}
    return {**made_by_users, **functions}


def public_methods():
    methods = {}
    for name, thing in _CLASSES.items():
        fields = dataclasses.fields(thing) if dataclasses.is_dataclass(thing) else ()
        for member, function in inspect.getmembers(thing, inspect.isroutine):
            is_ours = (getattr(function, "__module__", None) or "").startswith("isofield")
            is_method = callable(function) and member not in [field.name for field in fields]
            if is_ours and is_method and not member.startswith("_"):
                methods[f"{name}.{member}"] = function
    return methods
