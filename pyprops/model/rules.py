"""Building blocks for the schemas of data files. A rule raises a FluidFileError that names the field."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NoReturn

from pyprops.errors import FluidFileError, quote, unknown_name

Rule = Callable[[Any, str], None]
Rules = Mapping[str, Rule]


def fail(path: str, problem: str) -> NoReturn:
    raise FluidFileError(f"{path.lstrip('.') or 'the file'}: {problem}")


def text(value: Any, path: str) -> None:
    if not isinstance(value, str):
        fail(path, f"must be text, not {quote(value)}")


def fluid_name(value: Any, path: str) -> None:
    text(value, path)
    plain = re.fullmatch(r"[^&\[\]:|]{1,100}", value) and value.isprintable() and value == value.strip()
    if not plain or value.endswith(".mix"):
        fail(
            path,
            f"{quote(value)} must be 1 to 100 printable characters without & [ ] : |, outer spaces or a final .mix",
        )


def check_version(data: Any, newest: int) -> None:
    if isinstance(data, dict) and isinstance(data.get("version"), int) and data["version"] > newest:
        fail("version", f"the file has format {data['version']}; upgrade pyprops to read it")


def number(low: float = -1e100, high: float = 1e100, *, whole: bool = False, unit: str = "") -> Rule:
    def check(value: Any, path: str) -> None:
        if isinstance(value, bool) or not isinstance(value, (int, float)):
            fail(path, f"must be a number, not {quote(value)}")
        if not low <= value <= high or (whole and value != int(value)):
            kind = "a whole number" if whole else "a number"
            fail(path, f"must be {kind} from {low:g} to {high:g} {unit}".rstrip() + f", not {quote(value)}")

    return check


def one_of(choices: Sequence[Any]) -> Rule:
    def check(value: Any, path: str) -> None:
        if isinstance(value, bool) or value not in choices:
            fail(path, f"must be {' or '.join(map(repr, choices))}, not {quote(value)}")

    return check


def list_of(rule: Rule, least: int, most: int) -> Rule:
    def check(value: Any, path: str) -> None:
        if not isinstance(value, list) or not least <= len(value) <= most:
            fail(path, f"must be a list of {least} to {most} items")
        for k, item in enumerate(value):
            rule(item, f"{path}[{k}]")

    return check


def _fields(value: Any, path: str, required: Sequence[str]) -> None:
    if not isinstance(value, dict):
        fail(path, f"must be an object, not {quote(value)}")
    for name in required:
        if name not in value:
            fail(f"{path}.{name}", "is missing")


def mapping(rule: Rule, required: Sequence[str] = ()) -> Rule:
    def check(value: Any, path: str) -> None:
        _fields(value, path, required)
        for name, item in value.items():
            rule(item, f"{path}.{name}")

    return check


def record(required: Rules, optional: Rules | None = None) -> Rule:
    rules = {**required, **(optional or {})}

    def check(value: Any, path: str) -> None:
        _fields(value, path, ())
        for name in value:
            if name not in rules:
                fail(path, str(unknown_name("field", str(name), rules)))
        _fields(value, path, list(required))
        for name, item in value.items():
            rules[name](item, f"{path}.{name}")

    return check


def columns(required: Rules, optional: Rules, most: int, scalars: Rules | None = None) -> Rule:
    """A record of lists of one length, and perhaps of single values too."""
    lists = [{name: list_of(rule, 1, most) for name, rule in rules.items()} for rules in (required, optional)]
    whole = record({**lists[0], **(scalars or {})}, lists[1])
    first = next(iter(required))

    def check(value: Any, path: str) -> None:
        whole(value, path)
        for name in (*required, *optional):
            if name in value and len(value[name]) != len(value[first]):
                fail(f"{path}.{name}", f"has {len(value[name])} values, but {first} has {len(value[first])}")

    return check


def by_type(kinds: Rules) -> Rule:
    def check(value: Any, path: str) -> None:
        _fields(value, path, ["type"])
        one_of(list(kinds))(value["type"], f"{path}.type")
        kinds[value["type"]]({name: item for name, item in value.items() if name != "type"}, path)

    return check
