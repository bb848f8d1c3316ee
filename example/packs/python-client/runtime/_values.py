"""Turns models into JSON data and back, by their annotations."""
import dataclasses
import datetime
import enum
import functools
import json
import types
import typing
from typing import Any


class Unset(enum.Enum):
    """Says that a value is absent, where None would be sent as null."""

    UNSET = "UNSET"

    def __bool__(self) -> typing.Literal[False]:
        return False


UNSET: typing.Final = Unset.UNSET


@dataclasses.dataclass
class File:
    content: bytes
    name: str | None = None
    content_type: str | None = None


@dataclasses.dataclass(kw_only=True)
class Model:
    additional_properties: dict[str, Any] = dataclasses.field(default_factory=dict, repr=False)
    """The properties that the class does not declare, as JSON data."""

    _tags: typing.ClassVar[tuple[tuple[str, object], ...]] = ()
    """The properties and values by which a discriminator means this class."""


class Mismatch(ValueError):
    """Data is not of the type that the spec declares."""


FIELDS: "dict[type[Model], dict[str, dataclasses.Field[Any]]]" = {}


def fields_of(model: type[Model]) -> "dict[str, dataclasses.Field[Any]]":
    """The fields that the spec declares, by their names in JSON."""
    if model not in FIELDS:
        declared = [field for field in dataclasses.fields(model) if field.name != "additional_properties"]
        FIELDS[model] = {field.metadata.get("json", field.name): field for field in declared}
    return FIELDS[model]


def to_json(value: object) -> Any:
    """Gives dicts, lists and scalars. A file stays as it is."""
    if isinstance(value, Model):
        data = dict(value.additional_properties)
        for name, field in fields_of(type(value)).items():
            item = getattr(value, field.name)
            is_absent = item is UNSET or (item is None and field.default is None)
            if not is_absent:
                data[name] = item
        return to_json(data)
    if isinstance(value, dict):
        return {key: to_json(item) for key, item in value.items() if item is not UNSET}
    if isinstance(value, (list, tuple)):
        return [to_json(item) for item in value]
    if isinstance(value, datetime.date):
        return value.isoformat()
    return value


def to_json_text(data: object) -> str:
    return json.dumps(data, separators=(",", ":"), ensure_ascii=False, allow_nan=False)


def to_text(data: object) -> str:
    return data if isinstance(data, str) else to_json_text(data)


def essence_of(media_type: str) -> str:
    return media_type.split(";")[0].strip().lower()


def is_json(media_type: str) -> bool:
    return essence_of(media_type).endswith(("/json", "+json"))


@functools.cache
def evaluate(annotation: str) -> Any:
    """The type that a generated annotation names."""
    from . import models

    return eval(annotation, vars(models))


def members_of(hint: Any) -> list[Any]:
    """The members of a union and of the unions in it, or else the type alone."""
    if isinstance(hint, typing.ForwardRef):
        return members_of(hint.__forward_arg__)
    if isinstance(hint, str):
        return members_of(evaluate(hint))
    if typing.get_origin(hint) in (typing.Union, types.UnionType):
        return [member for inner in typing.get_args(hint) for member in members_of(inner)]
    return [] if hint is Unset else [hint]


def is_model(hint: Any) -> bool:
    return isinstance(hint, type) and issubclass(hint, Model)


def likelihood(data: object, hint: Any) -> tuple[bool, int]:
    """Ranks a union's members: by the discriminator, and then by how many of the keys they declare."""
    if not is_model(hint) or not isinstance(data, dict):
        return False, -1 if hint is Any else 0
    is_tagged = any(name in data and data[name] == tag for name, tag in hint._tags)
    return is_tagged, len(data.keys() & fields_of(hint).keys())


def from_json(data: object, hint: Any, path: str = "body") -> Any:
    """Gives a value of the type `hint`, or raises a Mismatch that says where the data differs."""
    members = sorted(members_of(hint), key=lambda member: likelihood(data, member), reverse=True)
    # What the discriminator names must fit. Another member would hide the fault.
    tagged = [member for member in members if likelihood(data, member)[0]]
    mismatches = []
    for member in tagged or members:
        try:
            return read_member(data, member, path)
        except Mismatch as mismatch:
            mismatches.append(mismatch)
    raise mismatches[0]


def read_member(data: object, hint: Any, path: str) -> Any:
    origin = typing.get_origin(hint)
    arguments = typing.get_args(hint)
    if hint is Any or type(data) is hint or (hint is float and type(data) is int):
        return data
    if hint is int and isinstance(data, float) and data.is_integer():
        return int(data)
    if origin is typing.Literal and data in arguments and not isinstance(data, bool):
        return data
    if origin is list and isinstance(data, list):
        return [from_json(item, arguments[0], f"{path}[{index}]") for index, item in enumerate(data)]
    if origin is dict and isinstance(data, dict):
        return {key: from_json(item, arguments[1], f"{path}.{key}") for key, item in data.items()}
    if is_model(hint) and isinstance(data, dict):
        return read_model(data, hint, path)
    if hint in (datetime.date, datetime.datetime) and isinstance(data, str):
        try:
            return hint.fromisoformat(data.upper())
        except ValueError:
            pass
    expected = hint.__name__ if isinstance(hint, type) else hint
    raise Mismatch(f"{path} is {data!r:.80}, and not {expected}")


def read_model(data: dict[str, Any], model: type[Model], path: str) -> Model:
    fields = fields_of(model)
    values = {}
    for name, field in fields.items():
        if name in data:
            values[field.name] = from_json(data[name], field.type, f"{path}.{name}")
        elif field.default is dataclasses.MISSING:
            raise Mismatch(f'{path} lacks "{name}"')
    others = {name: item for name, item in data.items() if name not in fields}
    return model(additional_properties=others, **values)
