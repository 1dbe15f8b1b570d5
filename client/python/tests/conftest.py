"""A real scheduler and worker, behind TLS and tokens, on loopback."""

import signal
import socket
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pandas as pd
import pytest
import yaml

import xvagrid

ROOT = Path(__file__).resolve().parents[3]
EXAMPLE = ROOT / "examples/swap-book"


def free_ports(count: int) -> list[int]:
    listeners = [socket.create_server(("127.0.0.1", 0)) for _ in range(count)]
    ports = [listener.getsockname()[1] for listener in listeners]
    for listener in listeners:
        listener.close()
    return ports


def make_certificate(directory: Path, name: str) -> Path:
    request = "openssl req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
    files = ["-keyout", f"{name}.key", "-out", f"{name}.pem"]
    subprocess.run([*request.split(), *files], cwd=directory, check=True, capture_output=True)
    return directory / f"{name}.pem"


class Grid:
    token = "the-desks-token-0123456789abcdef"
    other_token = "another-tenants-token-0123456789"

    def __init__(self, directory: Path) -> None:
        self._directory = directory
        self._port, self._cluster_port = free_ports(2)
        self.address = f"127.0.0.1:{self._port}"
        self.certificate = make_certificate(directory, "server")
        self.set_tokens()
        self._scheduler = self._start_scheduler()
        self._worker = self._start(f"worker --join 127.0.0.1:{self._cluster_port} --threads 1")

    def set_tokens(self, *more_for_desk: str) -> None:
        lines = [f"other {self.other_token}", *(f"desk {token}" for token in (self.token, *more_for_desk))]
        (self._directory / "tokens").write_text("\n".join(lines))

    @contextmanager
    def frozen(self) -> Iterator[None]:
        self._scheduler.send_signal(signal.SIGSTOP)
        try:
            yield
        finally:
            self._scheduler.send_signal(signal.SIGCONT)

    def kill_and_restart_scheduler(self) -> None:
        self._scheduler.kill()
        self._scheduler.wait()
        self._scheduler = self._start_scheduler()

    def stop(self) -> None:
        for process in (self._worker, self._scheduler):
            process.kill()
            process.wait()

    def _start_scheduler(self) -> subprocess.Popen[bytes]:
        security = "--tls-cert server.pem --tls-key server.key --tokens-file tokens"
        return self._start(f"scheduler --port {self._port} --cluster-port {self._cluster_port} --data data {security}")

    def _start(self, arguments: str) -> subprocess.Popen[bytes]:
        return subprocess.Popen([ROOT / "xva", *arguments.split()], cwd=self._directory)


@pytest.fixture(scope="session")
def grid(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Grid]:
    subprocess.run([ROOT / "xva", "--version"], check=True)
    started = Grid(tmp_path_factory.mktemp("grid"))
    yield started
    started.stop()


@pytest.fixture(scope="session")
def client(grid: Grid) -> Iterator[xvagrid.Client]:
    with xvagrid.Client(grid.address, tls=grid.certificate, token=grid.token, connect_timeout=120) as connected:
        with pytest.raises(xvagrid.JobNotFoundError):
            connected.status("no-such-job")
        yield connected


@pytest.fixture
def fields() -> dict[str, Any]:
    """The example job, without its file of trades."""
    job: dict[str, Any] = yaml.safe_load((EXAMPLE / "job.yaml").read_text())
    del job["tradeFiles"]
    return job


@pytest.fixture
def trades() -> pd.DataFrame:
    return pd.read_csv(EXAMPLE / "trades.csv")
