"""Puts a request together, and sends it."""
import base64
import dataclasses
import re
import typing
from collections.abc import Sequence
from typing import Any

import httpx

from ._bodies import Body, write_body
from ._replies import Declared, Reply, read_reply
from ._styles import Parameter, Style, write_parameter
from ._values import UNSET

VARIABLE = re.compile(r"\{([^{}]*)\}")

Self = typing.TypeVar("Self", bound="BaseClient")


@dataclasses.dataclass
class Server:
    url: str
    defaults: dict[str, str]


@dataclasses.dataclass(repr=False)
class Credential:
    secret: str | tuple[str, str] | None
    place: str
    name: str
    """The name of a key, or the word that starts the header Authorization."""


def as_parameter(credential: Credential) -> Parameter:
    secret = credential.secret
    if isinstance(secret, tuple):
        secret = base64.b64encode(":".join(secret).encode()).decode()
    if credential.place == "authorization":
        return Parameter("Authorization", "header", f"{credential.name} {secret}")
    # A session cookie goes back as it came.
    style = Style("cookie" if credential.place == "cookie" else "form")
    return Parameter(credential.name, credential.place, secret, style)


def choose_credentials(security: Sequence[Sequence[Credential]]) -> list[Parameter]:
    """Those of the first requirement that can be met in full."""
    for requirement in security:
        if requirement and all(credential.secret for credential in requirement):
            return [as_parameter(credential) for credential in requirement]
    return []


def is_sent(parameter: Parameter) -> bool:
    if parameter.value is not None:
        return True
    # Only a media type can say null.
    if parameter.required and not parameter.media_type:
        raise TypeError(f'"{parameter.name}" is required.')
    return parameter.required


def fill_route(route: str, values: dict[str, str]) -> str:
    def fill(template: str) -> str:
        return VARIABLE.sub(lambda found: values.get(found[1], found[0]), template)

    path, _, _ = route.partition("?")
    for segment in path.split("/"):
        names = VARIABLE.findall(segment)
        # A segment that is empty, `.` or `..` would lead to another path.
        if names and re.search(r"(^|/)(\.|%2e){0,2}(/|$)", fill(segment), re.IGNORECASE):
            raise ValueError(f'"{names[-1]}" would change the route.')
    return fill(route)


def as_header(name: str, text: str) -> str:
    if re.search(r"[^\t -\xff]", text):
        raise ValueError(f'"{name}" is not a valid header.')
    return text.strip(" \t")


class BaseClient:
    def __init__(self, server: Server, base_url: str | None, variables: dict[str, str], http: httpx.Client | None):
        self._server = server
        self._base_url = base_url
        self._variables = variables
        self._owns_http = http is None
        self._http = http or httpx.Client(timeout=60)

    def close_connections(self) -> None:
        """Closes the httpx client, unless it is one that you gave."""
        if self._owns_http:
            self._http.close()

    def __enter__(self: Self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close_connections()

    def _url_of(self, server: Server) -> str:
        values = server.defaults | self._variables
        url = VARIABLE.sub(lambda found: values.get(found[1], found[0]), self._base_url or server.url)
        if "://" not in url or "{" in url:
            raise ValueError(f'Cannot use the server "{url}". Give the client a base_url.')
        return url.rstrip("/")

    def _call(
        self,
        method: str,
        route: str,
        *,
        server: Server | None = None,
        parameters: Sequence[Parameter] = (),
        body: Body | None = None,
        security: Sequence[Sequence[Credential]] = (),
        accept: str | None = None,
        successes: Declared,
        errors: Declared | None = None,
    ) -> Reply[Any]:
        in_path = {}
        query = []
        cookies = []
        headers = {"accept": accept} if accept else {}
        for parameter in [*filter(is_sent, parameters), *choose_credentials(security)]:
            pieces = write_parameter(parameter)
            if parameter.place == "path":
                in_path[parameter.name] = pieces[0]
            elif parameter.place == "header":
                headers[parameter.name.lower()] = as_header(parameter.name, pieces[0])
            elif parameter.place == "cookie":
                cookies += pieces
            else:
                query += pieces
        if cookies:
            own = headers.get("cookie") or self._http.headers.get("cookie")
            headers["cookie"] = "; ".join([own, *cookies] if own else cookies)

        content = None
        if body and body.value is not UNSET:
            content, media_type = write_body(body)
            # A parameter may name another media type, but cannot know the boundary between parts.
            if body.encoded_as == "multipart" or "content-type" not in headers:
                headers["content-type"] = as_header("Content-Type", media_type)

        url = self._url_of(server or self._server) + fill_route(route, in_path)
        if any(query):
            url += ("&" if "?" in route else "?") + "&".join(filter(None, query))
        encoded = {name.encode(): text.encode("latin-1") for name, text in headers.items()}
        response = self._http.request(method, url, headers=encoded, content=content)
        return read_reply(response, successes, errors or {})
