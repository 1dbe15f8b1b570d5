"""Runs the distribution with what the chart and the Compose file give it. Only addresses and paths are changed."""

import filecmp
import json
import os
import random
import re
import signal
import subprocess
import urllib.request
from collections.abc import Iterator
from pathlib import Path

import promql_parser
import pytest
import yaml

from chart import CHART, DEPLOY, Manifest, environment, find, pod, render
from control_plane import until

XVA = os.environ["TEST_XVA"]
JOB = DEPLOY.parent / "examples" / "swap-book" / "job.yaml"
DATABASE_PASSWORD = os.environ["TEST_POSTGRES_PASSWORD"]


class Host:
    """Stands in for a cluster: each pod gets a loopback address, and the schedulers' are in a hosts file."""

    def __init__(self, directory: Path) -> None:
        self.directory = directory
        self.network = f"127.{random.randint(10, 250)}.{random.randint(1, 250)}"
        self.schedulers = [f"{self.network}.1", f"{self.network}.2"]
        self.processes: dict[str, subprocess.Popen[bytes]] = {}
        self.secrets = directory / "secrets"
        subprocess.run([DEPLOY / "make-secrets", self.secrets, *self.schedulers], check=True, capture_output=True)
        (self.secrets / "xva-database").mkdir()
        (self.secrets / "xva-database" / "password").write_text(DATABASE_PASSWORD)

    def resolve(self, join: str, addresses: list[str]) -> None:
        name = join.split(":")[0]
        (self.directory / "hosts").write_text("".join(f"{address} {name}\n" for address in addresses))

    def start_pod(self, template: Manifest, address: str) -> None:
        (container,) = template["spec"]["containers"]
        secrets = {
            volume["name"]: self.secrets / volume["secret"]["secretName"]
            for volume in template["spec"]["volumes"]
            if "secret" in volume
        }
        variables = environment(template)
        assert variables["XVA_ADVERTISE"] == {"fieldRef": {"fieldPath": "status.podIP"}}
        variables["XVA_ADVERTISE"] = address
        for mount in container["volumeMounts"]:
            place = secrets.get(mount["name"], self.directory / address / mount["name"])
            for name, value in environment(template).items():
                if isinstance(value, str) and Path(value).is_relative_to(mount["mountPath"]):
                    variables[name] = str(place / Path(value).relative_to(mount["mountPath"]))
        self.start(container["args"], variables, address)

    def start(self, arguments: list[str], variables: dict[str, str], address: str) -> None:
        local = {"XVA_BIND": address, "XVA_JAVA_OPTS": f"-Xmx1g -Djdk.net.hosts.file={self.directory / 'hosts'}"}
        if "XVA_DATABASE" in variables:
            local["XVA_DATABASE"] = os.environ["TEST_POSTGRES_URL"]
        with (self.directory / f"{address}.log").open("a") as log:
            self.processes[address] = subprocess.Popen(
                [XVA, *arguments], env=os.environ | variables | local, cwd=self.directory, stdout=log, stderr=log
            )

    def get(self, address: str, path: str) -> str:
        """The body, or nothing if the server is not up or says no."""
        assert self.processes[address].poll() is None, f"{address} has stopped"
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        try:
            with direct.open(f"http://{address}:7402{path}", timeout=30) as response:
                return response.read().decode()
        except OSError:
            return ""

    def await_grid(self, schedulers: list[str], workers: int) -> None:
        wanted = [
            f'xva_schedulers{{role="scheduler"}} {len(schedulers)}.0',
            f'xva_workers{{role="scheduler",state="ready"}} {workers}.0',
        ]
        until(lambda: all(line in self.get(address, "/metrics") for address in schedulers for line in wanted))

    def assert_runs_a_job(self, server: str, secured: bool) -> None:
        security = [f"--tls-ca={self.secrets / 'ca.crt'}", f"--token-file={self.secrets / 'token'}"] if secured else []
        grid, embedded = self.directory / "grid", self.directory / "embedded"
        submit = [XVA, "submit", JOB, f"--server={server}:7400", "--connect-timeout=2m", f"--out={grid}", *security]
        subprocess.run(submit, check=True, timeout=300)
        subprocess.run([XVA, "run", JOB, f"--out={embedded}"], check=True, timeout=300)
        assert all(filecmp.cmp(grid / name, embedded / name, shallow=False) for name in ("xva.csv", "exposure.csv"))

    def logs(self) -> str:
        return "".join(f"{log.name}:\n{log.read_text()}" for log in sorted(self.directory.glob("*.log")))


@pytest.fixture
def host(tmp_path: Path) -> Iterator[Host]:
    host = Host(tmp_path)
    yield host
    for process in host.processes.values():
        process.kill()
        process.wait()
    print(host.logs())


def queries(manifests: list[Manifest]) -> list[str]:
    dashboard = json.loads((DEPLOY / "grafana" / "dashboard.json").read_text())
    alerts = yaml.safe_load((CHART / "files" / "alerts.yaml").read_text())
    triggers = find(manifests, "ScaledObject", "xva-worker")["spec"]["triggers"]
    return (
        [target["expr"].replace("$__rate_interval", "1m") for each in dashboard["panels"] for target in each["targets"]]
        + [rule["expr"] for group in alerts["groups"] for rule in group["rules"]]
        + [trigger["metadata"]["query"] for trigger in triggers]
    )


def selectors(expression: object) -> Iterator[promql_parser.VectorSelector]:
    if isinstance(expression, promql_parser.VectorSelector):
        yield expression
    for part in ("expr", "lhs", "rhs", "vector_selector"):
        if hasattr(expression, part):
            yield from selectors(getattr(expression, part))
    for argument in getattr(expression, "args", []):
        yield from selectors(argument)


def is_in(scrape: str, selector: promql_parser.VectorSelector) -> bool:
    """Whether some series has the name and the labels asked for, but for those that Prometheus adds itself."""
    wanted = [each for each in selector.matchers.matchers if each.name not in ("namespace", "release", "service")]
    for labels in re.findall(rf"^{selector.name}{{(.*)}} ", scrape, re.MULTILINE):
        series = dict(re.findall(r'(\w+)="([^"]*)"', labels))
        if all(re.fullmatch(each.value, series.get(each.name, "")) for each in wanted):
            return True
    return False


def test_two_schedulers_that_start_together_form_one_grid(host: Host) -> None:
    manifests = render("production")
    scheduler, worker = pod(manifests, "scheduler"), pod(manifests, "worker")
    workers = [f"{host.network}.11", f"{host.network}.12"]
    host.resolve(environment(worker)["XVA_JOIN"], host.schedulers)
    for address in host.schedulers:
        host.start_pod(scheduler, address)
    for address in workers:
        host.start_pod(worker, address)
    host.await_grid(host.schedulers, workers=2)

    for template, address in ((scheduler, host.schedulers[0]), (worker, workers[0])):
        for probe in ("startupProbe", "livenessProbe", "readinessProbe"):
            path = template["spec"]["containers"][0][probe]["httpGet"]["path"]
            until(lambda address=address, path=path: host.get(address, path))
    host.assert_runs_a_job(host.schedulers[1], secured=True)

    scrape = "".join(host.get(address, "/metrics") for address in host.processes)
    for query in queries(manifests):
        named = list(selectors(promql_parser.parse(query)))
        assert named, query
        assert all(is_in(scrape, selector) for selector in named), query
    assert not is_in(scrape, promql_parser.parse('xva_jobs{state="misspelt"}'))

    host.processes[workers[0]].send_signal(signal.SIGTERM)
    assert host.processes[workers[0]].wait(worker["spec"]["terminationGracePeriodSeconds"]) == 0
    host.await_grid(host.schedulers, workers=1)
    assert DATABASE_PASSWORD not in host.logs()
    assert (host.secrets / "token").read_text().strip() not in host.logs()


def test_the_small_set_up_outlasts_its_scheduler_moving_to_another_address(host: Host) -> None:
    manifests = render("default")
    scheduler, worker = pod(manifests, "scheduler"), pod(manifests, "worker")
    before, after = host.schedulers
    join = environment(worker)["XVA_JOIN"]
    host.resolve(join, [before])
    host.start_pod(scheduler, before)
    host.start_pod(worker, f"{host.network}.11")
    host.await_grid([before], workers=1)

    host.processes[before].kill()
    host.processes[before].wait()
    (host.directory / before).rename(host.directory / after)
    host.resolve(join, [after])
    host.start_pod(scheduler, after)
    host.await_grid([after], workers=1)
    host.assert_runs_a_job(after, secured=True)


def test_the_compose_files_servers_run_a_job(host: Host) -> None:
    text = (DEPLOY / "compose" / "compose.yaml").read_text()
    services = yaml.safe_load(re.sub(r"\$\{DATABASE_PASSWORD.*}", DATABASE_PASSWORD, text))["services"]
    host.resolve(services["worker"]["environment"]["XVA_JOIN"], host.schedulers[:1])
    for name, address in (("scheduler", host.schedulers[0]), ("worker", f"{host.network}.11")):
        host.start(services[name]["command"], services[name]["environment"], address)
    host.await_grid(host.schedulers[:1], workers=1)
    host.assert_runs_a_job(host.schedulers[0], secured=False)
