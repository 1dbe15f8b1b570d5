"""Has promtool run the rules and the dashboard's queries of one grid, in a Prometheus that two other grids share."""

import json
import os
import subprocess
from pathlib import Path

import yaml

from chart import DEPLOY, Manifest, find, render

OURS = {"namespace": "risk", "release": "xva"}
OTHERS = [{"namespace": "risk", "release": "other"}, {"namespace": "other", "release": "xva"}]

# Forty minutes of each series, as promtool spells them.
HEALTHY = {
    "xva_schedulers": "1+0x40",
    "xva_store_up": "1+0x40",
    "xva_audit_failures_total": "0+0x40",
    "xva_pending_work_seconds": "100+0x40",
    "xva_slots": "4+0x40",
    'xva_workers state="ready"': "2+0x40",
    'xva_workers state="incompatible"': "0+0x40",
    'xva_job_seconds_count state="failed"': "3+0x40",
    'xva_task_retries_total reason="worker_lost"': "0+1x40",
    'xva_task_retries_total reason="straggler"': "0+50x40",
    "xva_task_seconds_count": "0+100x40",
    "jvm_gc_live_data_size_bytes": "80+0x40",
    "jvm_gc_max_data_size_bytes": "100+0x40",
}

# What raises each alert, and it alone.
FAULTS = {
    "XvaNoScheduler": dict.fromkeys(HEALTHY, "_x40"),
    "XvaStoreUnreachable": {"xva_store_up": "0+0x40"},
    "XvaAuditFailing": {"xva_audit_failures_total": "0+1x40"},
    "XvaClusterSplit": {'xva_schedulers pod="second"': "1+0x40"},
    "XvaNoWorkers": {"xva_slots": "0+0x40"},
    "XvaWorkersUnusable": {'xva_workers state="incompatible"': "1+0x40"},
    "XvaBacklog": {"xva_pending_work_seconds": "15000+0x40"},
    "XvaJobsFailing": {'xva_job_seconds_count state="failed"': "0+1x40"},
    "XvaTasksRetried": {'xva_task_retries_total reason="worker_lost"': "0+11x40"},
    "XvaHeapNearlyFull": {"jvm_gc_live_data_size_bytes": "86+0x40"},
}


def series(grid: dict[str, str], fault: dict[str, str]) -> list[dict[str, str]]:
    scope = [f'{name}="{value}"' for name, value in (grid | {"role": "scheduler"}).items()]
    return [
        {"series": f"{key.split()[0]}{{{','.join(scope + key.split()[1:])}}}", "values": values}
        for key, values in (HEALTHY | fault).items()
    ]


def case(name: str, ours: dict[str, str], others: dict[str, str], query: str, samples: dict[str, float]) -> Manifest:
    expected = [{"labels": labels, "value": value} for labels, value in samples.items()]
    return {
        "name": name,
        "interval": "1m",
        "input_series": series(OURS, ours) + [each for grid in OTHERS for each in series(grid, others)],
        "promql_expr_test": [{"expr": query, "eval_time": "30m", "exp_samples": expected}],
    }


def promtool(directory: Path, rules: Manifest, cases: list[Manifest]) -> None:
    (directory / "rules.yaml").write_text(yaml.safe_dump(rules))
    (directory / "tests.yaml").write_text(yaml.safe_dump({"rule_files": ["rules.yaml"], "tests": cases}))
    subprocess.run([os.environ["PROMTOOL"], "test", "rules", "tests.yaml"], cwd=directory, check=True)


def test_each_alert_fires_for_its_own_grid_alone(tmp_path: Path) -> None:
    manifests = render("production")
    rules = find(manifests, "PrometheusRule", "xva")["spec"]
    assert [rule["alert"] for rule in rules["groups"][0]["rules"]] == list(FAULTS)
    (relabelling,) = find(manifests, "ServiceMonitor", "xva")["spec"]["endpoints"][0]["relabelings"]
    assert OURS[relabelling["targetLabel"]] == relabelling["replacement"]
    firing = 'count by (alertname, namespace, release) (ALERTS{alertstate="firing"})'
    cases = []
    for alert, fault in FAULTS.items():
        cases.append(case(alert, fault, {}, firing, {f'{{alertname="{alert}",namespace="risk",release="xva"}}': 1}))
        cases.append(case(f"{alert} elsewhere", {}, fault, firing, {}))
    promtool(tmp_path, rules, cases)


def test_the_dashboard_does_not_add_grids_together(tmp_path: Path) -> None:
    dashboard = json.loads((DEPLOY / "grafana" / "dashboard.json").read_text())
    assert set(OURS) <= {variable["name"] for variable in dashboard["templating"]["list"]}
    queries = [target["expr"] for panel in dashboard["panels"] for target in panel["targets"]]
    assert all(query.count("{") == query.count('{namespace="$namespace",release="$release"') > 0 for query in queries)
    (schedulers,) = (query for query in queries if "xva_schedulers" in query)
    chosen = schedulers.replace("$namespace", "risk").replace("$release", "xva")
    promtool(tmp_path, {"groups": []}, [case("schedulers", {}, {}, chosen, {"{}": 1})])


def test_composes_prometheus_adds_the_labels_that_its_rules_select() -> None:
    rules = (DEPLOY / "helm" / "xva-grid" / "files" / "alerts.yaml").read_text()
    for scrape in yaml.safe_load((DEPLOY / "compose" / "prometheus.yaml").read_text())["scrape_configs"]:
        selector = ", ".join(f'{each["target_label"]}="{each["replacement"]}"' for each in scrape["relabel_configs"])
        assert f"absent(xva_schedulers{{{selector}}})" in rules
