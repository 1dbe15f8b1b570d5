"""The channels to a grid's schedulers, and the retries across them."""

import os
import random
import re
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, TypeVar

import grpc
from google.protobuf.message import Message
from google.rpc import error_details_pb2, status_pb2

from xva.v1.service_pb2_grpc import JobServiceStub
from xvagrid import errors

T = TypeVar("T")
Metadata = tuple[tuple[str, str], ...]
Token = str | Callable[[], str]

_ADDRESS = re.compile(r"([\w.-]+|\[[\da-fA-F:.]+]):\d{1,5}")
_LOOPBACK = re.compile(r"(localhost|127(\.\d+){3}|\[::1]):\d+", re.IGNORECASE)
_TRANSIENT = (grpc.StatusCode.UNAVAILABLE, grpc.StatusCode.CANCELLED, grpc.StatusCode.DEADLINE_EXCEEDED)
_ERRORS: dict[grpc.StatusCode, type[errors.XvaError]] = {
    grpc.StatusCode.NOT_FOUND: errors.JobNotFoundError,
    grpc.StatusCode.FAILED_PRECONDITION: errors.JobStateError,
    grpc.StatusCode.ALREADY_EXISTS: errors.RequestIdConflictError,
    grpc.StatusCode.RESOURCE_EXHAUSTED: errors.LimitExceededError,
    grpc.StatusCode.UNAUTHENTICATED: errors.AuthenticationError,
    grpc.StatusCode.PERMISSION_DENIED: errors.AuthenticationError,
}
_OPTIONS = [
    ("grpc.max_receive_message_length", -1),
    ("grpc.enable_retries", 0),
    ("grpc.service_config_disable_resolution", 1),
    # gRPC's own backoff grows to two minutes, which would keep a restarted scheduler out of reach.
    ("grpc.max_reconnect_backoff_ms", 1000),
    # Despite its name, this is how long a connection may take. A frozen scheduler accepts one, and says nothing.
    ("grpc.min_reconnect_backoff_ms", 10_000),
    # Pings find a scheduler that has frozen during a call. The wait for their answer is a minute unless the third
    # option says otherwise, whatever the second says.
    ("grpc.keepalive_time_ms", 10_000),
    ("grpc.keepalive_timeout_ms", 10_000),
    ("grpc.http2.ping_timeout_ms", 10_000),
    ("grpc.http2.max_pings_without_data", 0),
]


class Connection:
    def __init__(
        self,
        servers: str | Iterable[str],
        tls: bool | str | os.PathLike[str],
        token: Token | None,
        insecure: bool,
        connect_timeout: float,
        retry_timeout: float,
    ) -> None:
        self._addresses = [server.strip() for server in (servers.split(",") if isinstance(servers, str) else servers)]
        if not self._addresses or not all(_ADDRESS.fullmatch(address) for address in self._addresses):
            raise ValueError(f"{servers!r} are not schedulers' addresses; expected HOST:PORT")
        if isinstance(token, str):
            _checked(token)
        if token and tls is False and not insecure and not all(map(_LOOPBACK.fullmatch, self._addresses)):
            raise ValueError("refusing to send the token beyond this host without TLS; give tls, or insecure=True")
        self._token = token
        self._channels = [_channel(address, tls) for address in self._addresses]
        self._stubs = [JobServiceStub(channel) for channel in self._channels]
        self._current = 0
        # A wrong address should show soon, but a grid that has been seen is worth waiting for.
        self._patience = connect_timeout
        self._retry_timeout = retry_timeout

    def close(self) -> None:
        for channel in self._channels:
            channel.close()

    def call(self, method: Callable[[JobServiceStub, Metadata], T], on_lost: Callable[[], object] = lambda: None) -> T:
        """The outcome of a call, which is started afresh on the next scheduler for as long as that may help."""
        [outcome] = self.stream(lambda stub, metadata: [method(stub, metadata)], on_lost)
        return outcome

    def stream(
        self, method: Callable[[JobServiceStub, Metadata], Iterable[T]], on_lost: Callable[[], object] = lambda: None
    ) -> Iterator[T]:
        """The responses of a stream, which is opened again if it breaks.

        Args:
            on_lost: hears of each try that failed, but may have taken effect.
        """
        failures: dict[str, str] = {}
        failing_since = time.monotonic()
        while True:
            server = self._current
            answered = False
            try:
                for response in method(self._stubs[server], self._metadata()):
                    self._patience = self._retry_timeout
                    answered = True
                    failures.clear()
                    yield response
                return
            except grpc.RpcError as error:
                if answered and error.code() == grpc.StatusCode.UNAUTHENTICATED:
                    # The token has lapsed during the stream, and its source may have a new one.
                    continue
                if error.code() not in _TRANSIENT:
                    raise _translate(error) from None
                if _find_detail(error, error_details_pb2.RetryInfo()):
                    # The scheduler is there, and only busy.
                    self._patience = self._retry_timeout
                elif "failed to connect" not in (error.details() or ""):
                    on_lost()
                if not failures:
                    failing_since = time.monotonic()
                failures[self._addresses[server]] = error.details() or error.code().name
            self._current = (server + 1) % len(self._stubs)
            if len(failures) == len(set(self._addresses)):
                self._pause(failures, time.monotonic() - failing_since)

    def _metadata(self) -> Metadata:
        headers = _trace_headers()
        if self._token is not None:
            headers["authorization"] = "Bearer " + _checked(self._token() if callable(self._token) else self._token)
        return tuple(headers.items())

    def _pause(self, failures: dict[str, str], waited: float) -> None:
        reasons = "; ".join(f"{address}: {reason}" for address, reason in failures.items())
        if all(re.search("CERTIFICATE_VERIFY_FAILED|verification|Peer name", reason) for reason in failures.values()):
            raise errors.AuthenticationError(f"the certificate is not trusted ({reasons})")
        if waited >= self._patience:
            raise errors.UnavailableError(f"no scheduler is available ({reasons})")
        # Jitter keeps the clients of a restarted scheduler from all coming back at once.
        time.sleep(min(0.05 + waited / 2, 2) * random.uniform(0.5, 1))


def _checked(token: str) -> str:
    if not re.fullmatch(r"[!-~]+", token.strip()):
        raise ValueError("a token is one word of ASCII characters")
    return token.strip()


def _trace_headers() -> dict[str, str]:
    """The W3C headers of the current span. A program that has not imported OpenTelemetry has none."""
    headers: dict[str, str] = {}
    if "opentelemetry.trace" in sys.modules:
        from opentelemetry.trace.propagation.tracecontext import TraceContextTextMapPropagator

        TraceContextTextMapPropagator().inject(headers)
    return headers


def _channel(address: str, tls: bool | str | os.PathLike[str]) -> grpc.Channel:
    options = [*_OPTIONS, ("grpc.enable_http_proxy", 0 if _LOOPBACK.fullmatch(address) else 1)]
    if tls is False:
        return grpc.insecure_channel(f"dns:///{address}", options)
    authorities = None if tls is True else Path(tls).read_bytes()
    if authorities is not None and b"BEGIN CERTIFICATE" not in authorities:
        raise ValueError(f"{tls} holds no PEM certificate")
    return grpc.secure_channel(f"dns:///{address}", grpc.ssl_channel_credentials(authorities), options)


def _translate(error: grpc.RpcError) -> errors.XvaError:
    message = error.details() or error.code().name
    if error.code() != grpc.StatusCode.INVALID_ARGUMENT:
        return _ERRORS.get(error.code(), errors.XvaError)(message)
    bad_request = error_details_pb2.BadRequest()
    _find_detail(error, bad_request)
    found = [errors.Violation(each.field, each.description) for each in bad_request.field_violations]
    if any(each.reason == "MORE_VIOLATIONS" for each in bad_request.field_violations):
        return CutShortError(found)
    return errors.InvalidRequestError(found or [errors.Violation("", message)])


def _find_detail(error: grpc.RpcError, into: Message) -> bool:
    """Fills a message with the error's detail of that type, and returns whether there is one."""
    trailers: Any = error.trailing_metadata() or ()
    details = status_pb2.Status.FromString(dict(trailers).get("grpc-status-details-bin", b"")).details
    return any(detail.Unpack(into) for detail in details)


class CutShortError(errors.InvalidRequestError):
    """The violations did not all fit into a call's trailers."""
