"""A real scheduler and worker with TLS and several tenants, and a client that holds every reply to OpenAPI."""

import json
import os
import re
import secrets
import ssl
import subprocess
import time
from pathlib import Path

import httpx
import jsonschema

ROOT = Path(__file__).resolve().parents[4]
EXAMPLE = ROOT / "examples" / "swap-book"
MARKUP = "</script><img src=x onerror=alert(1)>"
ROLES = {"rates": "submitter", "credit": "submitter", "ops": "operator", "narrow": "submitter"}


def until(look):
    deadline = time.monotonic() + 120
    while not (found := look()):
        assert time.monotonic() < deadline, "the condition was not met in time"
        time.sleep(0.1)
    return found


def book(name="book", paths=1024):
    """A job in two currencies, spelled as a person would."""
    legs = [
        {"side": "pay", "fixedRate": "2.5%", "frequency": "1Y", "dayCount": "30/360"},
        {"side": "receive", "index": "EUR-EURIBOR-6M"},
    ]
    curves = {"EUR": ["EUR-EURIBOR-6M", "EUR-ESTR"], "USD": ["USD-SOFR"]}
    zero = [{"at": "10Y", "value": "2.5%"}]
    credit = {"recovery": "40%", "hazardRates": [{"value": "2%"}]}
    model = {"meanReversion": 0.03, "volatility": [{"value": "80bp"}]}
    swap = {"start": "1Y", "end": "9Y", "notional": "10m", "legs": legs}
    return {
        "name": name,
        "valuationDate": "2026-06-30",
        "currency": "EUR",
        "market": {
            "curves": [
                {"name": code, "currency": code, "discount": True, "indices": indices, "zeroRates": zero}
                for code, indices in curves.items()
            ],
            "fxRates": [{"pair": "EUR/USD", "value": 1.08}],
        },
        "models": [{"currency": code, "hullWhite": model} for code in curves],
        "fxModels": [{"pair": "EUR/USD", "volatility": [{"value": "10%"}]}],
        "counterparties": [{"id": "ACME", "limits": [{"value": "2.5m"}], **credit}, {"id": MARKUP, **credit}],
        "own": {"borrowingSpread": "50bp", **credit},
        "nettingSets": [{"id": "ACME-ISDA", "counterparty": "ACME"}, {"id": MARKUP, "counterparty": MARKUP}],
        "trades": [{"id": each, "nettingSet": each, "swap": swap} for each in ("ACME-ISDA", MARKUP)],
        "simulation": {"paths": paths},
    }


def endless(name):
    return book(name, paths=1 << 26)


class Grid:
    def __init__(self, directory):
        self.directory = directory
        self.secrets = directory / "secrets"
        self.temporary = directory / "tmp"
        self.temporary.mkdir()
        subprocess.run([ROOT / "deploy" / "make-secrets", self.secrets, "127.0.0.1"], check=True, capture_output=True)
        self.tokens = {tenant: secrets.token_hex(16) for tenant in ROLES}
        self.write_tokens()
        self.tls = ssl.create_default_context(cafile=self.secrets / "ca.crt")
        self.tls.verify_flags &= ~ssl.VERIFY_X509_STRICT
        self.processes = {}
        self.exercised = set()

    def start(self):
        api = self.secrets / "xva-api-tls"
        self.run(
            "scheduler",
            *("--port=0", "--cluster-port=0", "--web-port=0", "--web-host=xva.test", "--tokens-file=tokens"),
            *(f"--tls-cert={api / 'tls.crt'}", f"--tls-key={api / 'tls.key'}", "--audit-log=audit.jsonl"),
            *("--max-message-mb=2", "--max-planning-memory-mb=200", "--tenant-quota=narrow:calls=2,narrow:streams=1"),
        )
        self.url = until(lambda: re.search(r"HTTP API are at (\S+)", self.log("scheduler")))[1]
        self.document = httpx.get(f"{self.url}v1/openapi.json", verify=self.tls, trust_env=False, timeout=60).json()

    def run(self, role, *arguments):
        options = f"-Xmx600m -XX:+UseSerialGC -Djava.io.tmpdir={self.temporary}"
        with (self.directory / f"{role}.log").open("w") as log:
            self.processes[role] = subprocess.Popen(
                [ROOT / "xva", role, "--failure-timeout=60s", *arguments],
                env=os.environ | {"XVA_JAVA_OPTS": options},
                cwd=self.directory,
                stdout=log,
                stderr=log,
            )

    def log(self, role):
        text = (self.directory / f"{role}.log").read_text()
        assert self.processes[role].poll() is None, text
        return text

    def ready_workers(self):
        return [each for each in self.client("ops").get("workers").json()["workers"] if "READY" in each["state"]]

    def need_worker(self):
        if "worker" not in self.processes:
            self.run("worker", "--threads=2", "--join=" + re.search(r"join at (\S+);", self.log("scheduler"))[1])
            until(self.ready_workers)

    def stop(self, role):
        if process := self.processes.pop(role, None):
            process.kill()
            process.wait()

    def write_tokens(self):
        lines = "".join(f"{tenant} {token} {ROLES[tenant]}\n" for tenant, token in self.tokens.items())
        (self.directory / "tokens.new").write_text(lines)
        (self.directory / "tokens.new").replace(self.directory / "tokens")

    def audit(self):
        return [json.loads(line) for line in (self.directory / "audit.jsonl").read_text().splitlines()]

    def client(self, tenant):
        return httpx.Client(
            base_url=f"{self.url}v1/",
            headers={"Authorization": f"Bearer {self.tokens[tenant]}"} if tenant else {},
            verify=self.tls,
            trust_env=False,
            timeout=120,
            event_hooks={"response": [self.check]},
        )

    def fit(self, value, schema):
        jsonschema.Draft202012Validator(schema | {"components": self.document["components"]}).validate(value)

    def check(self, reply):
        request = reply.request
        operations = [
            methods[request.method.lower()]
            for template, methods in self.document["paths"].items()
            if re.fullmatch(re.sub(r"{\w+}", "[^/:]+", template), request.url.path)
            and request.method.lower() in methods
        ]
        if not operations:
            assert reply.status_code in (404, 405)
            self.fit(json.loads(reply.read()), {"$ref": "#/components/schemas/Error"})
            return
        (operation,) = operations
        media = reply.headers["Content-Type"].split(";")[0]
        schema = operation["responses"]["200" if reply.is_success else "default"]["content"][media]["schema"]
        if media == "application/json":
            self.fit(json.loads(reply.read()), schema)
        if reply.is_success:
            self.exercised.add(operation["operationId"])
            assert set(request.url.params) <= {parameter["name"] for parameter in operation["parameters"]}
            if request.headers.get("Content-Type") == "application/json":
                self.fit(json.loads(request.content), operation["requestBody"]["content"]["application/json"]["schema"])

    def submit(self, tenant, job, **options):
        return (
            self.client(tenant).post("jobs", json={"job": job, "options": options}).raise_for_status().json()["jobId"]
        )

    def watch(self, tenant, job_id):
        statuses = [data for _, data in events(self.client(tenant).get(f"jobs/{job_id}:watch").iter_lines())]
        for status in statuses:
            self.fit(status, {"$ref": "#/components/schemas/JobStatus"})
        return statuses

    def finished(self, tenant, job):
        self.need_worker()
        job_id = self.submit(tenant, job)
        assert self.watch(tenant, job_id)[-1]["state"] == "JOB_STATE_SUCCEEDED"
        return job_id

    def cancel_all(self):
        operator = self.client("ops")
        for job in operator.get("jobs").json()["jobs"]:
            if "endTime" not in job:
                operator.post(f"jobs/{job['jobId']}:cancel").raise_for_status()


def events(lines):
    for line in lines:
        if line.startswith("event: "):
            yield line.removeprefix("event: "), json.loads(next(lines).removeprefix("data: "))
