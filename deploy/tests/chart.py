"""Renders the Helm chart."""

import os
import subprocess
from pathlib import Path
from typing import Any

import yaml

DEPLOY = Path(__file__).resolve().parents[1]
CHART = DEPLOY / "helm" / "xva-grid"
VALUES = DEPLOY / "tests" / "values"

Manifest = dict[str, Any]


def helm(*arguments: str | Path) -> subprocess.CompletedProcess[str]:
    command = [os.environ.get("HELM", "helm"), *arguments, "--kube-version=1.30.0", "--namespace=risk"]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def render(values: str, *settings: str) -> list[Manifest]:
    rendered = helm(
        "template", "xva", CHART, f"--values={VALUES / values}.yaml", *(f"--set={each}" for each in settings)
    )
    assert rendered.returncode == 0, rendered.stderr
    return [manifest for manifest in yaml.safe_load_all(rendered.stdout) if manifest]


def find(manifests: list[Manifest], kind: str, name: str) -> Manifest:
    (found,) = (each for each in manifests if (each["kind"], each["metadata"]["name"]) == (kind, name))
    return found


def pod(manifests: list[Manifest], role: str) -> Manifest:
    (found,) = (each for each in manifests if each["kind"] == "Deployment" and role in each["metadata"]["name"])
    return found["spec"]["template"]


def environment(template: Manifest) -> dict[str, Any]:
    (container,) = template["spec"]["containers"]
    assert len({variable["name"] for variable in container["env"]}) == len(container["env"])
    return {variable["name"]: variable.get("value", variable.get("valueFrom")) for variable in container["env"]}
