"""Writes a value in a style. https://spec.openapis.org/oas/v3.2.0#style-examples"""
import dataclasses
import re
import urllib.parse
from collections.abc import Callable

from ._values import essence_of, is_json, to_json, to_json_text, to_text

Escape = Callable[[str], str]
Pair = tuple[str, str]

DELIMITERS = {"spaceDelimited": " ", "pipeDelimited": "|", "tabDelimited": "\t"}

# The reserved characters that do not end a value in each place.
HARMLESS = {"path": "!$&'()*+,:;=@", "query": "!$'()*,/:;=?@[]", "cookie": "!$&'()*+,/:=?@[]"}


@dataclasses.dataclass(frozen=True)
class Style:
    name: str
    explode: bool = False
    allow_reserved: bool = False


@dataclasses.dataclass
class Parameter:
    name: str
    place: str
    value: object
    style: Style = Style("form")
    media_type: str | None = None
    required: bool = False
    allows_slashes: bool = False


def verbatim(text: str) -> str:
    return text


def percent_encode(text: str) -> str:
    return urllib.parse.quote(text, safe="")


def escape_cookie(text: str) -> str:
    """Escapes only what cannot stand in a cookie, or would start another."""
    return re.sub(r"[^ -:<-~]+", lambda found: percent_encode(found[0]), text)


def escape_for(place: str, style: Style) -> Escape:
    if place == "header":
        return verbatim
    if style.name == "cookie":
        return escape_cookie
    if not style.allow_reserved:
        return percent_encode
    # An escape that the value has already stays one.
    return lambda text: urllib.parse.quote(re.sub(r"%(?![0-9a-fA-F]{2})", "%25", text), safe=HARMLESS[place] + "%")


def as_list(data: object) -> list[object]:
    return data if isinstance(data, list) else [data]


def to_pairs(name: str, data: object, style: Style, escape: Escape, escape_name: Escape) -> list[Pair]:
    """Exploded, each item or property has a pair of its own. Otherwise one pair has them all."""
    if style.name == "deepObject" and isinstance(data, (dict, list)):
        entries = data.items() if isinstance(data, dict) else enumerate(data)
        return [pair for key, item in entries for pair in to_pairs(f"{name}[{key}]", item, style, escape, escape_name)]
    if data is None:
        return []
    if not isinstance(data, dict):
        items = [(name, item) for item in as_list(data)]
    elif style.explode:
        items = [(key, item) for key, value in data.items() for item in as_list(value)]
    else:
        items = list(data.items())
    pairs = [(escape_name(key), escape(to_text(item))) for key, item in items if item is not None]
    if style.explode:
        return pairs
    texts = [text for pair in pairs for text in pair] if isinstance(data, dict) else [text for _, text in pairs]
    delimiter = escape_name(DELIMITERS[style.name]) if style.name in DELIMITERS else ","
    return [(escape_name(name), delimiter.join(texts))]


def to_media_text(data: object, media_type: str) -> str:
    return to_json_text(data) if is_json(media_type) else to_text(data)


def write_url_encoded(form: dict[str, object], encodings: dict[str, Style | str]) -> str:
    """A field has a style or a media type. Without a style, each item of a list is a field of its own."""
    pairs: list[Pair] = []
    for name, data in form.items():
        encoding = encodings.get(name, "")
        if isinstance(encoding, Style):
            pairs += to_pairs(name, data, encoding, escape_for("query", encoding), percent_encode)
        elif data is not None:
            pairs += [(percent_encode(name), percent_encode(to_media_text(item, encoding))) for item in as_list(data)]
    return "&".join(f"{name}={text}" for name, text in pairs)


def write_parameter(parameter: Parameter) -> list[str]:
    """The pieces of a query or of a cookie header, or the one piece of a path or of a header."""
    place = parameter.place
    style = parameter.style
    data = to_json(parameter.value)
    if parameter.media_type:
        is_form = essence_of(parameter.media_type) == "application/x-www-form-urlencoded"
        if is_form and isinstance(data, dict):
            data = write_url_encoded(data, {})
        data = to_media_text(data, parameter.media_type)
        if place == "querystring":
            return [data.replace("#", "%23") if is_form else percent_encode(data)]
    if parameter.allows_slashes:
        return [urllib.parse.quote(to_text(data), safe="/")]

    escape_name = escape_for(place, Style(style.name))
    pairs = to_pairs(parameter.name, data, style, escape_for(place, style), escape_name)
    if place not in ("path", "header"):
        return [f"{name}={text}" for name, text in pairs]
    if style.name == "matrix":
        return ["".join(f";{name}={text}" if text else f";{name}" for name, text in pairs)]
    shows_names = style.explode and isinstance(data, dict)
    items = [f"{name}={text}" if shows_names else text for name, text in pairs]
    return ["." + ".".join(items) if style.name == "label" else ",".join(items)]
