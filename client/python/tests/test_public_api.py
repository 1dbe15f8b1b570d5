"""What programs may rely on, a line for each part. Add a line for each new one, and never change or remove a line."""

import dataclasses
import inspect
from collections.abc import Callable, Iterator
from pathlib import Path

import xvagrid


def parameters(name: str, function: Callable[..., object]) -> Iterator[str]:
    """A line for each, so that a later release may add one with a default."""
    for position, parameter in enumerate(inspect.signature(function).parameters.values()):
        place = "keyword" if parameter.kind == parameter.KEYWORD_ONLY else position
        default = "" if parameter.default is parameter.empty else f" = {parameter.default!r}"
        if parameter.name != "self":
            yield f"parameter {name} {place} {parameter.name}{default}"


def parts_of(name: str, value: type) -> Iterator[str]:
    yield f"class {name}"
    yield from (f"base {name} {base.__name__}" for base in value.__mro__[1:] if issubclass(base, Exception | tuple))
    if dataclasses.is_dataclass(value):
        yield from (f"attribute {name}.{field.name}" for field in dataclasses.fields(value))
    for member, found in vars(value).items():
        if member.startswith("_") and member not in ("__init__", "__enter__", "__exit__"):
            continue
        if inspect.isfunction(found) or isinstance(found, classmethod):
            yield f"method {name}.{member}"
            yield from parameters(f"{name}.{member}", getattr(value, member))
        else:
            yield f"attribute {name}.{member}"


def public_parts() -> Iterator[str]:
    for name in xvagrid.__all__:
        value = getattr(xvagrid, name)
        yield from parts_of(name, value) if inspect.isclass(value) else (f"function {name}", *parameters(name, value))


def test_nothing_released_has_changed_and_nothing_new_is_unlisted() -> None:
    listed = set(Path(__file__).with_name("public-api.txt").read_text().splitlines())
    present = set(public_parts())
    assert sorted(listed - present) == [], "released, so it must stay as it is"
    assert sorted(present - listed) == [], "new, so add it to public-api.txt if it can be kept for good"
