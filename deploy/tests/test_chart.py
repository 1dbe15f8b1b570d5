"""What can be known of the chart and the Compose file without running them."""

import subprocess
import sys

import kubernetes_validate
import pytest
import yaml
from cloudcoil.models.keda.v1alpha1 import ScaledObject
from cloudcoil.models.prometheus_operator.v1 import PrometheusRule, ServiceMonitor

from chart import CHART, DEPLOY, VALUES, Manifest, environment, find, helm, pod, render

ALL_VALUES = [file.stem for file in sorted(VALUES.glob("*.yaml"))]
CUSTOM_KINDS = {model.__name__: model for model in (ScaledObject, ServiceMonitor, PrometheusRule)}
ROLES = ("scheduler", "worker")


def validate(manifest: Manifest) -> None:
    if manifest["kind"] in CUSTOM_KINDS:
        CUSTOM_KINDS[manifest["kind"]].model_validate(manifest, extra="forbid")
    else:
        for version in ("1.27", "1.37"):
            kubernetes_validate.validate(manifest, version, strict=True)


def roles_selected(manifests: list[Manifest], labels: dict[str, str]) -> set[str]:
    return {role for role in ROLES if labels.items() <= pod(manifests, role)["metadata"]["labels"].items()}


@pytest.mark.parametrize("values", ALL_VALUES)
def test_the_chart_lints_and_fits_the_object_models(values: str) -> None:
    lint = helm("lint", "--strict", CHART, "--values", VALUES / f"{values}.yaml")
    assert lint.returncode == 0, lint.stdout
    for manifest in render(values):
        validate(manifest)


def test_the_object_models_notice_a_misspelt_field() -> None:
    for manifest in render("production"):
        manifest["spec"]["misspelt"] = 1
        with pytest.raises(Exception, match="misspelt"):
            validate(manifest)


@pytest.mark.parametrize(
    ("setting", "reason"),
    [
        ("scheduler.replicas=2", "cannot share SQLite"),
        ("autoscaling.mode=keda", "prometheusUrl"),
        ("autoscaling.cpu.minReplicas=26", "above autoscaling.maxReplicas"),
        ("autoscaling.cpu.minReplicas=0", "minReplicas"),
        ("database.url=postgres://host/xva", "url"),
        ("worker.replica=3", "replica"),
        ("worker.resources.limits.memory=4GB", "not an amount"),
        ("web.ingress.host=xva.example", "needs web.enabled"),
        ("web.enabled=true,web.ingress.host=xva.example", "in the clear"),
        ("security.oidc.issuer=https://login.example", "audience"),
        ("quotas.tenants.rates.memory=1", "memory"),
    ],
)
def test_values_that_cannot_work_are_refused(setting: str, reason: str) -> None:
    refusal = helm("template", "xva", CHART, "--set", setting)
    assert refusal.returncode != 0
    assert reason in refusal.stderr


@pytest.mark.parametrize(
    ("values", "scalers"), [("default", ["HorizontalPodAutoscaler"]), ("production", ["ScaledObject"]), ("trial", [])]
)
def test_one_thing_sets_the_number_of_workers(values: str, scalers: list[str]) -> None:
    manifests = render(values)
    assert [each["kind"] for each in manifests if "scaleTargetRef" in each["spec"]] == scalers
    assert ("replicas" in find(manifests, "Deployment", "xva-worker")["spec"]) == (not scalers)


@pytest.mark.parametrize("role", ROLES)
def test_pods_are_secured_by_default_and_have_no_rights(role: str) -> None:
    template = pod(render("default"), role)
    assert "XVA_INSECURE" not in environment(template)
    assert template["spec"]["automountServiceAccountToken"] is False
    assert template["spec"]["securityContext"]["runAsNonRoot"]
    assert template["spec"]["containers"][0]["securityContext"]["readOnlyRootFilesystem"]


def test_values_reach_the_pods_as_they_were_written() -> None:
    manifests = render("production")
    assert environment(pod(manifests, "scheduler"))["XVA_MAX_TRADES"] == "5000000"
    worker = pod(manifests, "worker")
    assert environment(worker)["XVA_DRAIN_TIMEOUT"] == "100s"
    assert worker["spec"]["terminationGracePeriodSeconds"] > 100


def test_settings_become_the_schedulers_options() -> None:
    wanted = {
        "XVA_OIDC_ROLES_CLAIM": "realm_access.roles",
        "XVA_AUDIT_LOG": "-",
        "XVA_MAX_TENANT_MEMORY_MB": "400",
        "XVA_MAX_QUEUED_JOBS": "2000000",
        "XVA_TENANT_QUOTA": "rates:memory-mb=450,rates:queued-jobs=9",
        "XVA_WEB_HOST": "xva.risk.svc,xva.example",
        "XVA_TRACE_ENDPOINT": "http://127.0.0.1:4318/v1/traces",
    }
    manifests = render("production", "tracing.endpoint=http://127.0.0.1:4318/v1/traces")
    assert wanted.items() <= environment(pod(manifests, "scheduler")).items()
    assert "XVA_TRACE_ENDPOINT" in environment(pod(manifests, "worker"))
    assert "XVA_AUDIT_LOG" not in environment(pod(render("production", "scheduler.env.XVA_AUDIT_LOG="), "scheduler"))


@pytest.mark.parametrize(("limit", "megabytes"), [("4Gi", 2150), ("1.5Gi", 806), ("2G", 1001), ("1073741824", 537)])
def test_a_task_is_limited_to_what_a_worker_has_for_it(limit: str, megabytes: int) -> None:
    scheduler = pod(render("default", f"worker.resources.limits.memory={limit}"), "scheduler")
    assert environment(scheduler)["XVA_MAX_TASK_MEMORY_MB"] == str(megabytes)


def test_only_the_grid_reaches_the_cluster_and_worker_ports() -> None:
    manifests = render("default")

    def admitted(role: str, variable: str) -> set[str]:
        policy = find(manifests, "NetworkPolicy", f"xva-{role}")["spec"]
        assert roles_selected(manifests, policy["podSelector"]["matchLabels"]) == {role}
        port = int(environment(pod(manifests, role))[variable])
        (rule,) = (rule for rule in policy["ingress"] if {"port": port} in rule["ports"])
        (peer,) = rule["from"]
        assert list(peer) == ["podSelector"]
        assert peer["podSelector"]["matchLabels"]["app.kubernetes.io/instance"] == "xva"
        return roles_selected(manifests, peer["podSelector"]["matchLabels"])

    assert admitted("scheduler", "XVA_CLUSTER_PORT") == admitted("worker", "XVA_CLUSTER_PORT") == set(ROLES)
    assert admitted("worker", "XVA_PORT") == {"scheduler"}


def test_members_join_by_a_headless_service_that_lists_unready_schedulers() -> None:
    manifests = render("default")
    service = find(manifests, "Service", "xva-cluster")["spec"]
    assert service["clusterIP"] == "None"
    assert service["publishNotReadyAddresses"]
    assert roles_selected(manifests, service["selector"]) == {"scheduler"}
    assert {environment(pod(manifests, role))["XVA_JOIN"] for role in ROLES} == {"xva-cluster.risk.svc:7401"}


def test_the_compose_file_fits_its_schema_and_stays_on_loopback() -> None:
    file = DEPLOY / "compose" / "compose.yaml"
    subprocess.run([sys.executable, "-m", "check_jsonschema", "--builtin-schema=vendor.compose-spec", file], check=True)
    for service in yaml.safe_load(file.read_text())["services"].values():
        assert all(port.startswith("127.0.0.1:") for port in service.get("ports", []))
        mounted = [volume.split(":")[0] for volume in service.get("volumes", []) if volume.startswith(".")]
        assert all((file.parent / path).is_file() for path in mounted)


def test_the_operations_page_explains_every_alert() -> None:
    page = (DEPLOY.parent / "docs" / "operations.md").read_text()
    (group,) = find(render("production"), "PrometheusRule", "xva")["spec"]["groups"]
    assert [rule["alert"] for rule in group["rules"] if rule["alert"] not in page] == []


def test_an_issuer_may_stand_in_for_the_tokens_secret() -> None:
    without = ("template", "xva", CHART, "--set=security.tokensSecret=")
    assert "nobody could call the grid" in helm(*without).stderr
    rendered = helm(*without, "--set=scheduler.env.XVA_OIDC_ISSUER=https://login.example")
    scheduler = pod([manifest for manifest in yaml.safe_load_all(rendered.stdout) if manifest], "scheduler")
    assert {"XVA_OIDC_ISSUER", "XVA_TLS_CERT"} <= environment(scheduler).keys()
    assert "tokens" not in str(scheduler).lower()
