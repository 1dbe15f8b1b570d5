"""The scenario of deploy/tests/end-to-end, which runs this in the node's network namespace."""

import json
import os
import re
import ssl
import subprocess
import sys
import time
import urllib.request
from collections.abc import Callable
from pathlib import Path

from chart import CHART, DEPLOY, Manifest
from control_plane import RELEASED_CHART, ControlPlane, T, until

SCRATCH = Path(sys.argv[1])
JOB = DEPLOY.parent / "examples" / "lmm-four-counterparties" / "job.yaml"
SERVICE = "xva.risk.svc"
DNS = ".:53 {\n bind 10.244.0.1\n kubernetes cluster.local in-addr.arpa {\n  kubeconfig %s test\n }\n}\n"
EXITS = '{.metadata.name} {.status.containerStatuses[0].state.terminated.exitCode}{"\\n"}'

# Each must keep a worker busy for longer than the steps that disturb it.
UPGRADE_PATHS = 32_768
DISTURBED_PATHS = 262_144
SHORT_PATHS = 1_024


def say(news: str) -> None:
    print(time.strftime("   %H:%M:%S"), news)


def soon(look: Callable[[], T]) -> T:
    return until(look, seconds=600, pause=1)


class Grid:
    def __init__(self, cluster: ControlPlane) -> None:
        self.cluster = cluster
        self.secrets = cluster.directory / "secrets"
        self.hosts = cluster.directory / "hosts"
        self.postgres = f"database.url={os.environ['TEST_POSTGRES_URL']}"
        self.embedded: dict[int, subprocess.Popen[bytes]] = {}
        cluster.restricted_namespace("risk")
        cluster.check(DEPLOY / "make-secrets", self.secrets, SERVICE)
        (self.secrets / "xva-database").mkdir()
        (self.secrets / "xva-database" / "password").write_text(os.environ["TEST_POSTGRES_PASSWORD"])
        for secret in self.secrets.glob("xva-*"):
            self.kubectl("create", "secret", "generic", secret.name, f"--from-file={secret}")
        cluster.spawn(
            "kubectl", "get", "pods", "--namespace=risk", "--watch", f"--output=jsonpath={EXITS}", name="exits"
        )

    def kubectl(self, *arguments: str) -> str:
        return self.cluster.check("kubectl", "--namespace=risk", *arguments)

    def upgrade(self, chart: Path, *settings: str) -> None:
        values = [f"--values={DEPLOY / 'tests' / 'node' / 'values.yaml'}", *(f"--set={each}" for each in settings)]
        self.cluster.check(
            os.environ["HELM4"],
            "upgrade",
            "--install",
            "xva",
            chart,
            "--namespace=risk",
            "--wait",
            "--timeout=10m",
            *values,
        )
        self.address = self.kubectl("get", "service/xva", "--output=jsonpath={.spec.clusterIP}")
        self.hosts.write_text(f"{self.address} {SERVICE}\n")

    def pods(self, role: str) -> list[Manifest]:
        pods = self.cluster.get("risk", "pods", f"--selector=app.kubernetes.io/component={role}")
        return [pod for pod in pods if "deletionTimestamp" not in pod["metadata"]]

    def fetch(self, url: str) -> str:
        """The body, or nothing while the server is away."""
        tls = ssl.create_default_context(cafile=self.secrets / "ca.crt")
        tls.verify_flags &= ~ssl.VERIFY_X509_STRICT
        # The Service is called by its address. The command line checks the certificate's name.
        tls.check_hostname = False
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}), urllib.request.HTTPSHandler(context=tls))
        if url.startswith("https"):
            opener.addheaders = [("Authorization", f"Bearer {(self.secrets / 'token').read_text().strip()}")]
        try:
            with opener.open(url, timeout=30) as reply:
                return reply.read().decode()
        except OSError:
            return ""

    def api(self, name: str) -> list[Manifest]:
        return json.loads(soon(lambda: self.fetch(f"https://{self.address}:7403/v1/{name}")))[name]

    def is_busy(self, pod: Manifest) -> bool:
        address = pod["status"].get("podIP")
        return bool(
            address
            and re.search(r"^xva_worker_busy_slots\S* [1-9]", self.fetch(f"http://{address}:7402/metrics"), re.M)
        )

    def await_busy(self, workers: int, client: subprocess.Popen[bytes]) -> list[str]:
        """Returns their names, once so many have each been seen with a task."""
        seen = set()

        def look() -> bool:
            assert client.poll() is None, "the job has ended before it could be disturbed"
            seen.update(pod["metadata"]["name"] for pod in self.pods("worker") if self.is_busy(pod))
            return len(seen) == workers

        soon(look)
        return sorted(seen)

    def xva(self, *arguments: str | Path) -> subprocess.Popen[bytes]:
        """On the image's own Java runtime."""
        variables = {
            "JAVA_HOME": str(SCRATCH / "new" / "java"),
            "XVA_JAVA_OPTS": f"-Xmx1g -Djdk.net.hosts.file={self.hosts}",
        }
        return subprocess.Popen(
            [SCRATCH / "new" / "bin" / "xva", *arguments], env=os.environ | variables, stdout=subprocess.DEVNULL
        )

    def run_embedded(self, paths: int) -> None:
        self.embedded[paths] = self.xva("run", JOB, f"--paths={paths}", f"--out={SCRATCH}/embedded-{paths}")

    def submit(self, paths: int) -> subprocess.Popen[bytes]:
        access = [
            f"--server={SERVICE}:7400",
            f"--tls-ca={self.secrets / 'ca.crt'}",
            f"--token-file={self.secrets / 'token'}",
        ]
        return self.xva(
            "submit", JOB, f"--paths={paths}", f"--out={SCRATCH}/grid-{paths}", "--connect-timeout=10m", *access
        )

    def compare(self, paths: int, client: subprocess.Popen[bytes]) -> None:
        assert client.wait(1800) == 0
        assert self.embedded[paths].wait(1800) == 0
        self.cluster.check("diff", "--recursive", "--brief", f"{SCRATCH}/grid-{paths}", f"{SCRATCH}/embedded-{paths}")
        say(f"all {len(list((SCRATCH / f'grid-{paths}').iterdir()))} files have the bytes of an embedded run")


def join_node(cluster: ControlPlane) -> None:
    cluster.spawn("kube-scheduler", f"--kubeconfig={cluster.kubeconfig}", "--secure-port=0", "--leader-elect=false")
    (cluster.directory / "Corefile").write_text(DNS % cluster.kubeconfig)
    cluster.spawn("coredns", "-conf", "Corefile")
    whole = SCRATCH / "node" / "kubeconfig.new"
    whole.write_text(cluster.check("kubectl", "config", "view", "--raw", "--flatten"))
    whole.rename(whole.with_suffix(""))
    soon(lambda: cluster.get("default", "nodes"))
    cluster.check("kubectl", "wait", "--for=condition=Ready", "node/node1", "--timeout=5m")
    say("the node is ready")


def upgrade_from_the_release(grid: Grid) -> None:
    grid.upgrade(RELEASED_CHART, "image.tag=released", grid.postgres)
    say("release 0.1.0 is ready, with TLS and PostgreSQL")
    client = grid.submit(UPGRADE_PATHS)
    grid.await_busy(1, client)
    grid.upgrade(CHART, "image.tag=new", "web.enabled=true", grid.postgres)
    assert client.poll() is None, "the job has ended before the upgrade"
    say("upgraded with a job in flight")
    # A result names its engine, so one that the release had finished would differ.
    grid.compare(UPGRADE_PATHS, client)


def disturb_the_workers(grid: Grid) -> None:
    client = grid.submit(DISTURBED_PATHS)
    grid.await_busy(1, client)
    grid.kubectl("scale", "deployment/xva-worker", "--replicas=3")
    drained, *hurried = grid.await_busy(3, client)
    grid.kubectl("delete", "pods", drained, "--wait=false")
    grid.kubectl("delete", "pods", *hurried, "--grace-period=1")
    job = grid.api("jobs")[0]
    assert job["state"] == "JOB_STATE_RUNNING", job
    say(f"scaled from one worker to three, and deleted them all at {job['progress']['fraction']:.0%} of the job")
    grid.compare(DISTURBED_PATHS, client)
    assert f"{drained} 0" in (grid.cluster.directory / "exits.log").read_text().splitlines()
    say("the worker that had time to drain exited with status 0")
    grid.kubectl("scale", "deployment/xva-worker", "--replicas=1")


def move_to_sqlite(grid: Grid) -> None:
    here = {"matchExpressions": [{"key": "kubernetes.io/hostname", "operator": "In", "values": ["node1"]}]}
    volume = {
        "capacity": {"storage": "20Gi"},
        "accessModes": ["ReadWriteOnce"],
        "local": {"path": "/var/lib/xva"},
        "nodeAffinity": {"required": {"nodeSelectorTerms": [here]}},
    }
    grid.cluster.create({"apiVersion": "v1", "kind": "PersistentVolume", "metadata": {"name": "data"}, "spec": volume})
    grid.upgrade(CHART, "image.tag=new", "web.enabled=true")
    soon(lambda: grid.api("jobs") == [])
    assert "<title>xva-grid</title>" in grid.fetch(f"https://{grid.address}:7403/")
    say("moved to SQLite on a volume")
    grid.compare(SHORT_PATHS, grid.submit(SHORT_PATHS))


def main() -> None:
    (SCRATCH / "control").mkdir()
    cluster = ControlPlane(SCRATCH / "control")
    try:
        cluster.start()
        join_node(cluster)
        grid = Grid(cluster)
        for paths in (UPGRADE_PATHS, DISTURBED_PATHS, SHORT_PATHS):
            grid.run_embedded(paths)
        upgrade_from_the_release(grid)
        disturb_the_workers(grid)
        move_to_sqlite(grid)
    except Exception:
        logs = ("logs", "--selector=app.kubernetes.io/name=xva-grid", "--prefix", "--tail=30")
        for arguments in (("get", "pods,events"), logs):
            subprocess.run(["kubectl", "--namespace=risk", *arguments], env=cluster.environment, check=False)
        raise
    finally:
        cluster.stop()


if __name__ == "__main__":
    main()
