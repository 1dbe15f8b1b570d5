"""A throwaway Kubernetes control plane: etcd, the API server and the controllers."""

import json
import os
import secrets
import socket
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from chart import Manifest

T = TypeVar("T")

RELEASED_CHART = Path(__file__).resolve().parent / "released" / "xva-grid-0.1.0.tgz"


def until(look: Callable[[], T], seconds: float = 240, pause: float = 0.2) -> T:
    deadline = time.monotonic() + seconds
    while not (found := look()):
        assert time.monotonic() < deadline, "the condition was not met in time"
        time.sleep(pause)
    return found


def free_ports(count: int) -> list[int]:
    sockets = [socket.create_server(("127.0.0.1", 0)) for _ in range(count)]
    ports = [each.getsockname()[1] for each in sockets]
    for each in sockets:
        each.close()
    return ports


class ControlPlane:
    def __init__(self, directory: Path) -> None:
        self.directory = directory
        self.kubeconfig = directory / "kubeconfig"
        self.processes: dict[str, subprocess.Popen[bytes]] = {}
        # Nothing of the user's, such as a kubeconfig, a proxy or a Helm plugin, takes part.
        self.environment = {
            "PATH": f"{os.environ['KUBERNETES_BIN']}:{os.environ['PATH']}",
            "HOME": str(directory),
            "KUBECONFIG": str(self.kubeconfig),
        }

    def start(self) -> None:
        client, peer, port = free_ports(3)
        store, peers = f"http://127.0.0.1:{client}", f"http://127.0.0.1:{peer}"
        token = secrets.token_hex(16)
        (self.directory / "tokens.csv").write_text(f"{token},admin,admin,system:masters\n")
        self.check("openssl", "genrsa", "-out", "accounts.key", "2048")
        self.write_kubeconfig(port, token)
        self.spawn(
            *("etcd", "--data-dir=etcd", "--unsafe-no-fsync", f"--initial-cluster=default={peers}"),
            *(f"--listen-client-urls={store}", f"--advertise-client-urls={store}"),
            *(f"--listen-peer-urls={peers}", f"--initial-advertise-peer-urls={peers}"),
        )
        self.spawn(
            *("kube-apiserver", f"--etcd-servers={store}", "--bind-address=127.0.0.1", f"--secure-port={port}"),
            # It insists on an address beyond loopback. Without the reconciler, nobody is told of it.
            *("--advertise-address=10.244.0.1", "--endpoint-reconciler-type=none", "--cert-dir=certs"),
            *("--token-auth-file=tokens.csv", "--authorization-mode=RBAC", "--service-cluster-ip-range=10.96.0.0/24"),
            *("--service-account-key-file=accounts.key", "--service-account-signing-key-file=accounts.key"),
            *(
                "--service-account-issuer=https://kubernetes.default.svc",
                "--kubelet-preferred-address-types=InternalIP",
            ),
        )
        until(lambda: self.run("kubectl", "get", "--raw=/readyz").returncode == 0, pause=0.5)
        self.spawn(
            *("kube-controller-manager", f"--kubeconfig={self.kubeconfig}", "--secure-port=0", "--leader-elect=false"),
            *("--service-account-private-key-file=accounts.key", "--root-ca-file=certs/apiserver.crt"),
            *("--flex-volume-plugin-dir=flex", "--pvclaimbinder-sync-period=1s"),
        )

    def write_kubeconfig(self, port: int, token: str) -> None:
        authority = str(self.directory / "certs" / "apiserver.crt")
        config = {
            "apiVersion": "v1",
            "kind": "Config",
            "current-context": "test",
            "contexts": [{"name": "test", "context": {"cluster": "test", "user": "test"}}],
            "clusters": [
                {"name": "test", "cluster": {"server": f"https://127.0.0.1:{port}", "certificate-authority": authority}}
            ],
            "users": [{"name": "test", "user": {"token": token}}],
        }
        self.kubeconfig.touch(0o600)
        self.kubeconfig.write_text(json.dumps(config))

    def spawn(self, *command: str | Path, name: str = "") -> None:
        name = name or str(command[0])
        with (self.directory / f"{name}.log").open("w") as log:
            self.processes[name] = subprocess.Popen(
                command, env=self.environment, cwd=self.directory, stdout=log, stderr=log
            )

    def run(self, *command: str | Path, text: str = "") -> subprocess.CompletedProcess[str]:
        for name, process in self.processes.items():
            assert process.poll() is None, (
                f"{name} has stopped:\n" + (self.directory / f"{name}.log").read_text()[-3000:]
            )
        return subprocess.run(
            command, input=text, env=self.environment, cwd=self.directory, capture_output=True, text=True, timeout=900
        )

    def check(self, *command: str | Path, text: str = "") -> str:
        done = self.run(*command, text=text)
        assert done.returncode == 0, f"{command}:\n{done.stdout}{done.stderr}"
        return done.stdout

    def create(self, *manifests: Manifest) -> None:
        self.check(
            "kubectl",
            "create",
            "--filename=-",
            text=json.dumps({"apiVersion": "v1", "kind": "List", "items": manifests}),
        )

    def get(self, namespace: str, kinds: str, *filters: str) -> list[Manifest]:
        return json.loads(self.check("kubectl", "get", kinds, f"--namespace={namespace}", "--output=json", *filters))[
            "items"
        ]

    def restricted_namespace(self, name: str) -> None:
        labels = {f"pod-security.kubernetes.io/{mode}": "restricted" for mode in ("enforce", "warn")}
        self.create({"apiVersion": "v1", "kind": "Namespace", "metadata": {"name": name, "labels": labels}})

    def stop(self) -> None:
        for process in reversed(self.processes.values()):
            process.kill()
            process.wait()
