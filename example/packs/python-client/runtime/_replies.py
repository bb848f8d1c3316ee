"""Reads a response as the type that the spec declares for its status."""
import dataclasses
import email.message
import re
import typing
from typing import Any

import httpx

from ._values import File, Mismatch, essence_of, evaluate, from_json, is_json

T = typing.TypeVar("T", covariant=True)

Declared = dict[str, tuple[str, str]]
"""For each status, range of statuses or `default`: the media type, and the annotation of the body."""


@dataclasses.dataclass(frozen=True)
class Reply(typing.Generic[T]):
    status: int
    body: T
    response: httpx.Response


class ApiError(Exception):
    """The status is not 2xx. `body` is of the declared type if it fits that, and otherwise data, text or a File."""

    def __init__(self, response: httpx.Response, body: Any) -> None:
        super().__init__(f"{describe(response)}.")
        self.status = response.status_code
        self.body = body
        self.response = response


class UnexpectedReply(Exception):
    """The call succeeded, but the body is not what the spec declares."""

    def __init__(self, response: httpx.Response, cause: ValueError) -> None:
        super().__init__(f"{describe(response)} with an unexpected body: {cause}.")
        self.status = response.status_code
        self.response = response


def describe(response: httpx.Response) -> str:
    # The query may hold a key.
    return f"{response.request.method} {response.request.url.path} answered {response.status_code}"


def read_file(response: httpx.Response) -> File:
    headers = email.message.Message()
    headers["content-disposition"] = response.headers.get("content-disposition", "")
    # A server does not get to choose a folder.
    name = re.split(r"[/\\]", headers.get_filename(""))[-1]
    return File(response.content, name if name.strip(".") else None, response.headers.get("content-type"))


def read_untyped(response: httpx.Response) -> Any:
    """Goes by the response's own media type."""
    media_type = essence_of(response.headers.get("content-type", ""))
    if not response.content:
        return None
    if is_json(media_type):
        try:
            return response.json()
        except ValueError:
            return response.text
    is_text = media_type.startswith("text/") or media_type.endswith(("xml", "yaml", "urlencoded"))
    return response.text if is_text else read_file(response)


def read_typed(response: httpx.Response, declared: tuple[str, str]) -> Any:
    media_type, annotation = declared
    hint = evaluate(annotation)
    if hint is None:
        return None
    if hint is File:
        return read_file(response)
    if is_json(media_type):
        return from_json(response.json() if response.content else None, hint)
    if hint is str:
        return response.text
    try:
        return from_json(read_untyped(response), hint)
    except Mismatch:
        pass
    # Under a media type such as text/plain or */*, only the declared type tells a number from a string.
    try:
        return from_json(response.text, hint)
    except Mismatch:
        return from_json(response.json(), hint)


def declared_for(status: int, declared: Declared, otherwise: tuple[str, str]) -> tuple[str, str]:
    by_status = {key.upper(): value for key, value in declared.items()}
    for key in (str(status), f"{status // 100}XX", "DEFAULT"):
        if key in by_status:
            return by_status[key]
    return otherwise


def read_reply(response: httpx.Response, successes: Declared, errors: Declared) -> Reply[Any]:
    status = response.status_code
    anything = ("", "typing.Any")
    if response.is_success:
        # A success that the spec does not list must still give a type that the method promises.
        first = next(iter(successes.values()), anything)
        declared = declared_for(status, successes, first)
        try:
            return Reply(status, read_typed(response, declared), response)
        except ValueError as cause:
            raise UnexpectedReply(response, cause) from cause
    try:
        body = read_typed(response, declared_for(status, errors, anything))
    except ValueError:
        body = read_untyped(response)
    raise ApiError(response, body)
