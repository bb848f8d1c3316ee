"""Writes the body of a request."""
import dataclasses
import mimetypes
import re
import secrets

from ._styles import Style, as_list, to_media_text, to_pairs, verbatim, write_url_encoded
from ._values import File, essence_of, to_json, to_json_text, to_text


@dataclasses.dataclass
class Body:
    value: object
    encoded_as: str
    media_type: str
    encodings: dict[str, Style | str] = dataclasses.field(default_factory=dict)
    """The style or the media types of each field of a form."""


def write_body(body: Body) -> tuple[bytes, str]:
    """Gives the bytes and their media type."""
    data = to_json(body.value)
    if isinstance(data, File):
        return data.content, data.content_type or body.media_type
    if body.encoded_as == "multipart":
        if not isinstance(data, dict):
            raise TypeError("A multipart body must be a model, a dict, or a File that holds all parts.")
        boundary = secrets.token_hex(16)
        media_type = re.sub(r";\s*boundary=[^;]*", "", body.media_type)
        return write_multipart(data, body.encodings, boundary), f"{media_type}; boundary={boundary}"
    charset = re.search(r'charset="?([\w-]+)', body.media_type, re.IGNORECASE)
    return write_text(data, body).encode(charset[1] if charset else "utf-8"), body.media_type


def write_text(data: object, body: Body) -> str:
    if body.encoded_as == "json":
        return to_json_text(data)
    if body.encoded_as == "jsonLines":
        start = "\x1e" if essence_of(body.media_type).endswith("json-seq") else ""
        return "".join(f"{start}{to_json_text(item)}\n" for item in as_list(data))
    if body.encoded_as == "urlEncoded" and isinstance(data, dict):
        return write_url_encoded(data, body.encodings)
    return to_text(data)


def write_multipart(form: dict[str, object], encodings: dict[str, Style | str], boundary: str) -> bytes:
    parts = []
    for name, data in form.items():
        encoding = encodings.get(name, "")
        has_file = any(isinstance(item, File) for item in as_list(data))
        if isinstance(encoding, Style) and not has_file:
            parts += [write_part(key, text, "") for key, text in to_pairs(name, data, encoding, verbatim, verbatim)]
        elif data is not None:
            media_types = encoding if isinstance(encoding, str) else ""
            parts += [write_part(name, item, media_types) for item in as_list(data)]
    delimiter = f"--{boundary}".encode()
    return b"".join(delimiter + b"\r\n" + part + b"\r\n" for part in parts) + delimiter + b"--\r\n"


def quoted(text: str) -> str:
    escaped = text.replace('"', "%22").replace("\r", "%0D").replace("\n", "%0A")
    return f'"{escaped}"'


def type_of_part(data: object, media_types: str) -> str:
    """Chooses among the media types that the spec lists. Plain text needs none."""
    listed = [one.strip() for one in media_types.split(",") if one and "*" not in one]
    if isinstance(data, File):
        if data.content_type:
            return data.content_type
        guessed = mimetypes.guess_type(data.name or "")[0]
        if guessed and (guessed in listed or listed in ([], ["application/octet-stream"])):
            return guessed
        return listed[0] if listed else "application/octet-stream"
    if listed and listed[0] != "text/plain":
        return listed[0]
    return "application/json" if isinstance(data, (dict, list)) else ""


def write_part(name: str, data: object, media_types: str) -> bytes:
    media_type = type_of_part(data, media_types)
    if re.search(r"[\r\n]", media_type):
        raise ValueError(f'The media type of "{name}" has a line break.')
    head = f"Content-Disposition: form-data; name={quoted(name)}"
    if isinstance(data, File):
        head += f"; filename={quoted(data.name or name)}"
    if media_type:
        head += f"\r\nContent-Type: {media_type}"
    content = data.content if isinstance(data, File) else to_media_text(data, media_type).encode()
    return f"{head}\r\n\r\n".encode() + content
