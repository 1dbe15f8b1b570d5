"""Installs and upgrades the chart on a real control plane. It has no node, so pods are admitted but never run."""

import itertools
import os
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

import pytest

from chart import CHART, VALUES, Manifest, environment
from control_plane import RELEASED_CHART, ControlPlane, until

POSTGRES = ("database.url=jdbc:postgresql://postgres:5432/xva", "scheduler.replicas=2")
KEDA = (
    "autoscaling.mode=keda",
    "autoscaling.keda.prometheusUrl=http://prometheus:9090",
    "monitoring.serviceMonitor=true",
)
NUMBERS = itertools.count()


def stand_in(kind: str, group: str, version: str) -> Manifest:
    """A custom resource with no controller. test_chart.py checks its fields."""
    plural = f"{kind.lower()}s"
    schema = {"openAPIV3Schema": {"type": "object", "x-kubernetes-preserve-unknown-fields": True}}
    return {
        "apiVersion": "apiextensions.k8s.io/v1",
        "kind": "CustomResourceDefinition",
        "metadata": {"name": f"{plural}.{group}"},
        "spec": {
            "group": group,
            "scope": "Namespaced",
            "names": {"kind": kind, "plural": plural},
            "versions": [{"name": version, "served": True, "storage": True, "schema": schema}],
        },
    }


@pytest.fixture(scope="module")
def cluster(tmp_path_factory: pytest.TempPathFactory) -> Iterator[ControlPlane]:
    plane = ControlPlane(tmp_path_factory.mktemp("kubernetes"))
    try:
        plane.start()
        plane.create(
            stand_in("ScaledObject", "keda.sh", "v1alpha1"),
            *(stand_in(kind, "monitoring.coreos.com", "v1") for kind in ("ServiceMonitor", "PrometheusRule")),
            {
                "apiVersion": "storage.k8s.io/v1",
                "kind": "StorageClass",
                "metadata": {"name": "growing", "annotations": {"storageclass.kubernetes.io/is-default-class": "true"}},
                "provisioner": "kubernetes.io/no-provisioner",
                "allowVolumeExpansion": True,
            },
        )
        plane.check("kubectl", "wait", "--for=condition=Established", "crd", "--all", "--timeout=120s")
        yield plane
    finally:
        plane.stop()


class Release:
    def __init__(self, cluster: ControlPlane, helm: str) -> None:
        self.cluster = cluster
        self.name = "xva"
        self.namespace = f"risk-{next(NUMBERS)}"
        self.helm = (os.environ[helm], f"--namespace={self.namespace}")
        # Helm 4 does not take a field from an autoscaler unless it is told to.
        self.take_over = ("--force-conflicts",) if helm == "HELM4" else ()
        cluster.restricted_namespace(self.namespace)

    def attempt(
        self, *settings: str, chart: Path = CHART, flags: tuple[str, ...] = ()
    ) -> subprocess.CompletedProcess[str]:
        values = [f"--set={setting}" for setting in settings]
        return self.cluster.run(*self.helm, "upgrade", "--install", "--reset-values", self.name, chart, *values, *flags)

    def upgrade(self, *settings: str, chart: Path = CHART, flags: tuple[str, ...] = ()) -> None:
        done = self.attempt(*settings, chart=chart, flags=flags)
        assert done.returncode == 0, done.stderr
        assert "PodSecurity" not in done.stderr

    def get(self, kinds: str, role: str = "") -> list[Manifest]:
        return self.cluster.get(
            self.namespace, kinds, *([f"--selector=app.kubernetes.io/component={role}"] if role else [])
        )

    def kubectl(self, *arguments: str) -> str:
        return self.cluster.check("kubectl", f"--namespace={self.namespace}", *arguments)

    def workers(self) -> int:
        return int(self.kubectl("get", "deployment/xva-worker", "--output=jsonpath={.spec.replicas}"))

    def autoscale(self, workers: int) -> None:
        self.kubectl("scale", "deployment/xva-worker", f"--replicas={workers}")

    def scalers(self) -> list[Manifest]:
        return self.get("horizontalpodautoscalers,scaledobjects")

    def await_schedulers(self, count: int, variable: str) -> list[Manifest]:
        """Pod Security refuses pods, not workloads, so only a pod shows that the chart passes."""

        def look() -> list[Manifest] | None:
            pods = self.get("pods", "scheduler")
            return pods if [variable in environment(pod) for pod in pods] == [True] * count else None

        return until(look)

    def bind_volume(self) -> Manifest:
        (claim,) = until(lambda: self.get("persistentvolumeclaims"))
        spec = {
            "capacity": {"storage": "20Gi"},
            "accessModes": ["ReadWriteOnce"],
            "storageClassName": "growing",
            "claimRef": {"namespace": self.namespace, "name": claim["metadata"]["name"]},
            "hostPath": {"path": "/unused"},
        }
        self.cluster.create(
            {"apiVersion": "v1", "kind": "PersistentVolume", "metadata": {"name": self.namespace}, "spec": spec}
        )
        until(lambda: self.claim()["status"]["phase"] == "Bound")
        return claim

    def claim(self) -> Manifest:
        (claim,) = self.get("persistentvolumeclaims")
        return claim


@pytest.fixture(params=["HELM", "HELM4"])
def release(cluster: ControlPlane, request: pytest.FixtureRequest) -> Release:
    return Release(cluster, request.param)


def test_everything_installs_under_an_awkward_name_and_uninstalls(release: Release) -> None:
    release.name = "1xva.eu"
    release.upgrade("worker.env.XVA_DRAIN_TIMEOUT=7s", flags=(f"--values={VALUES / 'production.yaml'}",))
    release.await_schedulers(2, "XVA_WEB_PORT")
    (worker,) = until(lambda: release.get("pods", "worker"))
    assert environment(worker)["XVA_DRAIN_TIMEOUT"] == "7s"
    kinds = "all,ingresses,networkpolicies,poddisruptionbudgets,scaledobjects,servicemonitors,prometheusrules"
    assert {"Ingress", "ScaledObject", "PrometheusRule"} <= {each["kind"] for each in release.get(kinds)}
    release.cluster.check(*release.helm, "uninstall", release.name)
    until(lambda: not release.get(kinds))


def test_the_volume_grows_and_outlasts_a_move_to_postgresql(release: Release) -> None:
    release.upgrade()
    claim = release.bind_volume()
    release.upgrade("database.volume.size=40Gi")
    assert release.claim()["spec"]["resources"]["requests"] == {"storage": "40Gi"}
    release.upgrade(*POSTGRES)
    release.await_schedulers(2, "XVA_DATABASE")
    release.upgrade("database.volume.size=40Gi")
    release.await_schedulers(1, "XVA_DATA")
    release.cluster.check(*release.helm, "uninstall", release.name)
    assert release.claim()["metadata"]["uid"] == claim["metadata"]["uid"]
    assert "deletionTimestamp" not in release.claim()["metadata"]


def test_each_autoscaler_hands_its_workers_to_each_other(release: Release) -> None:
    def change(settings: tuple[str, ...], kinds: list[str], workers: int) -> None:
        release.upgrade(*settings, flags=release.take_over)
        assert [each["kind"] for each in release.scalers()] == kinds
        assert release.workers() == workers

    none, cpu, keda = ("autoscaling.mode=none", "worker.replicas=10"), ["HorizontalPodAutoscaler"], ["ScaledObject"]
    change(none, [], 10)
    change((), cpu, 10)
    # What KEDA's webhook looks for, by its source.
    assert release.scalers()[0]["metadata"]["annotations"]["validations.keda.sh/hpa-ownership"] == "false"
    release.autoscale(7)
    release.upgrade("image.tag=next")
    assert release.workers() == 7
    change(KEDA, keda, 7)
    release.autoscale(0)
    change((), cpu, 1)
    change(none, [], 10)
    change(KEDA, keda, 10)
    release.autoscale(0)
    change(none, [], 10)


def test_the_released_chart_upgrades_with_its_volume_and_workers(release: Release) -> None:
    release.upgrade(chart=RELEASED_CHART)
    claim = release.bind_volume()["metadata"]
    release.autoscale(5)
    assert "upgrade once with autoscaling.mode cpu" in release.attempt(*KEDA).stderr
    advice = re.search(r"kubectl -n \S+ patch pvc (\S+) -p '(.*)'", release.attempt("database.volume.size=40Gi").stderr)
    release.kubectl("patch", "pvc", advice[1], "-p", advice[2])
    release.upgrade("database.volume.size=40Gi")
    (scheduler,) = release.await_schedulers(1, "XVA_MAX_TASK_MEMORY_MB")
    assert {"name": "data", "persistentVolumeClaim": {"claimName": claim["name"]}} in scheduler["spec"]["volumes"]
    assert release.claim()["metadata"]["uid"] == claim["uid"]
    assert release.workers() == 5
    release.upgrade(*POSTGRES, *KEDA)
    release.await_schedulers(2, "XVA_DATABASE")
    assert release.workers() == 5
