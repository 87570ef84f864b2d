"""The two forms of the protocol. They carry the same messages."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from submax_conformance.claims.findings import Finding
from submax_conformance.instances.wire import dumps
from submax_conformance.programs.plain_replies import read_plain_reply
from submax_conformance.programs.plain_requests import write_request
from submax_conformance.programs.replies import Answer, Declined, Query, read_reply


@dataclass(frozen=True)
class Protocol:
    write_request: Callable[[Mapping[str, Any]], str]
    write_value: Callable[[float], str]
    read_reply: Callable[[bytes, int], Answer | Declined | Query | Finding]


PROTOCOLS = {
    "json": Protocol(dumps, lambda value: dumps({"value": value}), read_reply),
    "plain": Protocol(write_request, str, read_plain_reply),
}
