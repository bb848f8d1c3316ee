"""Calls `run` of the client in the current folder with a case from stdin, and prints the outcome as JSON."""
import json
import sys
import typing

import httpx

sys.path.insert(0, ".")
import api_client
import names
from api_client._values import from_json


def with_files(value):
    if isinstance(value, list):
        return [with_files(item) for item in value]
    if not isinstance(value, dict):
        return value
    if "$file" in value:
        return api_client.File(value["text"].encode(), value["$file"], value.get("type"))
    return {key: with_files(item) for key, item in value.items()}


def classes_in(value):
    if isinstance(value, list):
        return [classes_in(item) for item in value]
    return type(value).__name__


def outcome_of(result):
    if isinstance(result.body, api_client.File):
        return {"status": result.status, "bytes": list(result.body.content)}
    return {"status": result.status, "body": api_client.to_json(result.body), "classes": classes_in(result.body)}


case = json.load(sys.stdin)
options = case["options"]
secrets = {
    names.SCHEMES[name]: (secret["username"], secret["password"]) if isinstance(secret, dict) else secret
    for name, secret in options.get("auth", {}).items()
}
# Without a loopback server, nothing is sent, and the reply is the URL that the client chose.
echo = httpx.MockTransport(lambda request: httpx.Response(200, text=str(request.url)))
client = api_client.ApiClient(
    options.get("baseUrl"),
    credentials=api_client.ApiCredentials(**secrets),
    server_variables=options.get("serverVariables"),
    http=httpx.Client(transport=None if "baseUrl" in options else echo, trust_env=False),
)
# Each argument gets the type that the method declares. Python has no way to pass one that is not declared.
hints = typing.get_type_hints(client.run)
given = {names.ARGUMENTS[key]: value for key, value in case["call"].items() if key in names.ARGUMENTS}
arguments = {name: from_json(with_files(value), hints[name]) for name, value in given.items()}
try:
    print(json.dumps(outcome_of(client.run(**arguments))))
except api_client.ApiError as error:
    print(json.dumps({**outcome_of(error), "message": str(error)}))
except api_client.UnexpectedReply as error:
    # A case that is only about the request is answered without a body, whatever its spec declares.
    print(json.dumps({"message": str(error)} if error.response.content else {"status": error.status}))
except (TypeError, ValueError) as error:
    print(json.dumps({"message": str(error)}))
