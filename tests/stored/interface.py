"""Prints the public interface of the glareccx that is on the path. `released.txt` is its output for a release.

PYTHONPATH=<the release's checkout> python tests/stored/interface.py > tests/stored/released.txt
"""

import dataclasses
import importlib
import inspect
import pkgutil
import typing

import typer
from pydantic import BaseModel

PACKAGES = "case fitting materials mesh report results spectrum sweeping tabular"
DOCUMENTED = "native.laws report.histories report.maps"


def arguments(function):
    """`name` is needed and `name=` is not. Those after `*` are passed by name alone."""
    found = []
    for parameter in inspect.signature(function).parameters.values():
        if parameter.kind == parameter.KEYWORD_ONLY and "*" not in found:
            found.append("*")
        if parameter.kind not in (parameter.VAR_KEYWORD, parameter.VAR_POSITIONAL):
            found.append(parameter.name + "=" * (parameter.default is not parameter.empty))
    return found


def members(kind):
    """Its fields, and what our own classes define."""
    fields = kind.model_fields if issubclass(kind, BaseModel) else getattr(kind, "_fields", ())
    fields = [field.name for field in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else fields
    own = [name for base in kind.__mro__ if base.__module__.startswith("glareccx") for name in vars(base)]
    return sorted({name for name in (*fields, *own) if not name.startswith(("_", "model_"))})


def names():
    for name in ("glareccx", *(f"glareccx.{name}" for name in PACKAGES.split())):
        yield from (f"{name}:{export}" for export in importlib.import_module(name).__all__)
    for name in (f"glareccx.{name}" for name in DOCUMENTED.split()):
        for key, value in vars(importlib.import_module(name)).items():
            if key[0] != "_" and (key.isupper() or getattr(value, "__module__", None) == name):
                yield f"{name}:{key}"


def describe(name):
    value = pkgutil.resolve_name(name)
    is_made_by_hand = dataclasses.is_dataclass(value) and inspect.isclass(value)
    yield " ".join(["name", name, *(arguments(value) if inspect.isfunction(value) or is_made_by_hand else ())])
    for member in members(value) if inspect.isclass(value) else ():
        method = getattr(value, member, None)
        yield " ".join(["member", f"{name}.{member}", *(arguments(method) if inspect.isfunction(method) else ())])


def keys(kind, place):
    """Of a table and of those within it."""
    if inspect.isclass(kind) and issubclass(kind, BaseModel):
        for key, field in kind.model_fields.items():
            yield f"key {place}.{key}"
            yield from keys(field.annotation, f"{place}.{key}")
    elif typing.get_origin(kind) is not typing.Literal:
        for inner in typing.get_args(kind):
            yield from keys(inner, place)


def flags():
    for name, command in typer.main.get_command(pkgutil.resolve_name("glareccx.cli:app")).commands.items():
        yield from (f"flag {name} {flag}" for option in command.params for flag in option.opts if flag[0] == "-")


def interface():
    lines = [line for name in names() for line in describe(name)]
    return list(dict.fromkeys([*lines, *keys(pkgutil.resolve_name("glareccx:Case"), "case"), *flags()]))


if __name__ == "__main__":
    print("\n".join(interface()))
