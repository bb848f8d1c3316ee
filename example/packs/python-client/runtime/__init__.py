from . import models
from ._replies import ApiError, Reply, UnexpectedReply
from ._values import UNSET, File, Unset, to_json
from .client import ApiClient, ApiCredentials

__all__ = [
    "UNSET",
    "ApiClient",
    "ApiCredentials",
    "ApiError",
    "File",
    "Reply",
    "UnexpectedReply",
    "Unset",
    "models",
    "to_json",
]
