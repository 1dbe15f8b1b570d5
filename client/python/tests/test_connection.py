"""What the client sends and how it retries, against a server that answers as the test says."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import grpc
import pytest
from google.protobuf.empty_pb2 import Empty
from google.rpc import error_details_pb2, status_pb2
from opentelemetry.sdk.trace import TracerProvider

import xvagrid


class Server:
    """Answers DeleteJob with each of ``answers`` in turn."""

    def __init__(self) -> None:
        self.answers: list[str] = []
        self.headers: dict[str, Any] = {}
        self.server = grpc.server(ThreadPoolExecutor(1))
        handlers: dict[str, Any] = {"DeleteJob": grpc.unary_unary_rpc_method_handler(self._delete)}
        self.server.add_generic_rpc_handlers([grpc.method_handlers_generic_handler("xva.v1.JobService", handlers)])
        self.address = f"127.0.0.1:{self.server.add_insecure_port('127.0.0.1:0')}"
        self.server.start()

    def _delete(self, request: bytes, context: grpc.ServicerContext) -> bytes:
        self.headers = dict(context.invocation_metadata())
        answer = self.answers.pop(0)
        if answer == "BUSY":
            busy = status_pb2.Status(code=grpc.StatusCode.UNAVAILABLE.value[0])
            busy.details.add().Pack(error_details_pb2.RetryInfo())
            context.set_trailing_metadata((("grpc-status-details-bin", busy.SerializeToString()),))
            answer = "UNAVAILABLE"
        if answer != "OK":
            context.abort(grpc.StatusCode[answer], answer)
        return Empty().SerializeToString()


@pytest.fixture
def server() -> Iterator[Server]:
    started = Server()
    yield started
    started.server.stop(0)


def test_a_busy_scheduler_gets_the_patience_of_one_that_has_answered(server: Server) -> None:
    server.answers = ["BUSY", "BUSY", "NOT_FOUND"]
    with xvagrid.Client(server.address, connect_timeout=0) as client, pytest.raises(xvagrid.JobNotFoundError):
        client.delete("job")


def test_a_delete_whose_answer_was_lost_succeeds(server: Server) -> None:
    server.answers = ["UNAVAILABLE", "NOT_FOUND"]
    with xvagrid.Client(server.address, connect_timeout=60) as client:
        client.delete("job")
    assert not server.answers


def test_a_call_carries_the_current_span_and_only_that(server: Server) -> None:
    server.answers = ["OK", "OK"]
    with xvagrid.Client(server.address) as client:
        with TracerProvider().get_tracer("test").start_as_current_span("pricing") as span:
            client.delete("job")
        context = span.get_span_context()
        assert server.headers["traceparent"].startswith(f"00-{context.trace_id:032x}-{context.span_id:016x}-")
        client.delete("job")
        assert "traceparent" not in server.headers
