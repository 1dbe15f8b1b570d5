"""The HTTP API, as a program uses it. .ci/checks/web runs this."""

import io
import json
import secrets
import socket
import subprocess
import zipfile

import httpx
import openapi_spec_validator
import pytest
from grid import EXAMPLE, MARKUP, ROOT, book, endless, events, until

JOB = (EXAMPLE / "job.yaml").read_text()
TRADES = (EXAMPLE / "trades.csv").read_text()
JSON = {"Content-Type": "application/json"}


def upload(job=JOB, **files):
    return [("job", ("job.yaml", job)), *(("files", (name.replace("_", "."), text)) for name, text in files.items())]


def refusal(reply, code):
    assert reply.status_code == code, reply.text
    return reply.json()["error"]


def violations(reply):
    (detail,) = refusal(reply, 400)["details"]
    return {each.get("field", ""): each["description"] for each in detail["fieldViolations"]}


def test_every_operation_answers_as_the_document_says(grid):
    openapi_spec_validator.validate(grid.document)
    rates = grid.client("rates")
    assert rates.post("/jobs:validate", json={"job": book()}).json()["violations"] == []
    base = grid.finished("rates", book())
    assert rates.get(f"jobs/{base}").json()["tenant"] == "rates"
    assert rates.get(f"jobs/{base}/outline").json()["indices"] == ["EUR-EURIBOR-6M", "EUR-ESTR", "USD-SOFR"]
    change = {"change": {"removeTrades": ["ACME-ISDA"]}, "options": {"timeout": "600s", "priority": 3}}
    what_if = rates.post(f"jobs/{base}:whatIf", json=change).json()["jobId"]
    assert grid.watch("rates", what_if)[-1]["priority"] == 3
    (row,) = rates.get(f"jobs/{what_if}/result").json()["incremental"]
    assert row["cvaAfter"] == 0 < row["cvaBefore"]
    assert "incremental.csv" in rates.get(f"jobs/{what_if}/files").json()["files"]
    assert rates.get(f"jobs/{what_if}/files/incremental.csv").text.startswith("nettingSet,")
    assert MARKUP.encode() in rates.get(f"jobs/{base}/result:download").content
    first = rates.get("jobs", params={"pageSize": 1, "state": "JOB_STATE_SUCCEEDED"}).json()
    second = rates.get("jobs", params={"pageSize": 1, "pageToken": first["nextPageToken"]}).json()
    assert [page["jobs"][0]["jobId"] for page in (first, second)] == [what_if, base]
    long = grid.submit("rates", endless("long"))
    (use,) = rates.get("tenants").json()["tenants"]
    assert use["runningJobs"] + use["waitingJobs"] == 1
    assert refusal(rates.delete(f"jobs/{long}"), 400)["status"] == "FAILED_PRECONDITION"
    assert rates.post(f"jobs/{long}:cancel", json={}).json()["state"] == "JOB_STATE_CANCELLED"
    assert rates.delete(f"jobs/{long}").json() == {}
    refusal(rates.get(f"jobs/{long}"), 404)
    assert grid.exercised == {each["operationId"] for path in grid.document["paths"].values() for each in path.values()}


def test_a_job_gives_the_bytes_of_an_embedded_run(grid, tmp_path):
    grid.need_worker()
    rates = grid.client("rates")
    job = book("Müller \N{GRINNING FACE} a/b")
    (tmp_path / "job.json").write_text(json.dumps(job))
    options = ("options", (None, '{"requestId": "once"}'))
    uploaded = [rates.post("jobs", files=[*upload(trades_csv=TRADES), options]).json()["jobId"] for _ in range(2)]
    assert uploaded[0] == uploaded[1]
    for file, job_id in {tmp_path / "job.json": grid.submit("rates", job), EXAMPLE / "job.yaml": uploaded[0]}.items():
        out = tmp_path / job_id
        subprocess.run([ROOT / "xva", "run", file, "--out", out], check=True, capture_output=True)
        grid.watch("rates", job_id)
        names = rates.get(f"jobs/{job_id}/files").json()["files"]
        assert sorted(names) == sorted(each.name for each in out.iterdir())
        for name in names:
            assert rates.get(f"jobs/{job_id}/files/{name}").content == (out / name).read_bytes(), name
        assert rates.get(f"jobs/{job_id}/result").content == (out / "result.json").read_bytes()


def test_tokens_roles_and_the_audit_log_are_those_of_grpc(grid):
    job_id = grid.finished("rates", book())
    assert grid.client(None).get("jobs").headers["WWW-Authenticate"] == "Bearer"
    assert grid.audit()[-1]["outcome"] == "UNAUTHENTICATED"
    for path in ("", ":watch", "/result", "/result:download", "/outline", "/files", "/files/xva.csv"):
        assert refusal(grid.client("credit").get(f"jobs/{job_id}{path}"), 404)["message"] == f"there is no job {job_id}"
    assert grid.client("ops").get(f"jobs/{job_id}").is_success
    line = {
        "call": "GetJob",
        "peer": "127.0.0.1",
        "tenant": "ops",
        "job": job_id,
        "jobTenant": "rates",
        "outcome": "OK",
    }
    assert line.items() <= grid.audit()[-1].items()
    refusal(grid.client("ops").get(f"jobs/{job_id}/files/report.html"), 403)
    grid.submit("rates", endless("long"))
    assert grid.client("credit").get("tenants").json() == {"tenants": []}


@pytest.mark.parametrize(
    "headers",
    [{"Origin": "https://other.test"}, {"Origin": "null"}, {"Host": "other.test"}, {"Sec-Fetch-Site": "same-site"}],
)
def test_another_site_is_turned_away(grid, headers):
    refusal(grid.client("rates").post("jobs", files=upload(trades_csv=TRADES), headers=headers), 403)
    assert grid.audit()[-1]["outcome"] == "PERMISSION_DENIED"
    assert grid.client("rates").get("jobs", headers={"Host": "xva.test", "Origin": "https://xva.test"}).is_success


@pytest.mark.parametrize(
    ("body", "field", "words"),
    [
        ('{"job": {"name": "x"', "", "not valid JSON at line 1"),
        ("[]", "", "must be a JSON object"),
        ("{}", "job", "is required"),
        ('{"job": 3}', "job", "must be an object"),
        ('{"jobs": {}}', "jobs", "'job'"),
        ('{"job": {}, "job": {}}', "job", "more than once"),
        ('{"job": {}, "options": {"timeout": 5}}', "options", "duration"),
        (json.dumps({"job": book() | {"simulation": {"path": 3}}}), "simulation", "'paths'"),
        (json.dumps({"job": book() | {"valuationDate": "never"}}), "valuationDate", "never"),
        (json.dumps({"job": book() | {"tradeFiles": [str(EXAMPLE / "trades.csv")]}}), "tradeFiles", ""),
    ],
    ids=lambda value: value[:24],
)
def test_a_wrong_body_names_its_field(grid, body, field, words):
    assert words in violations(grid.client("rates").post("jobs", content=body, headers=JSON))[field]


def test_a_wrong_request_says_what_would_be_right(grid):
    rates = grid.client("rates")
    assert "'pageSize'" in violations(rates.get("jobs?pagesize=3"))["pagesize"]
    assert "state" in violations(rates.get("jobs?state=busy"))
    assert "dmy or mdy" in violations(rates.post("jobs?dateOrder=ymd", json={}))["dateOrder"]
    assert "application/json" in violations(rates.post("jobs", content="{}"))["Content-Type"]
    assert (
        "multipart"
        in violations(rates.post("jobs", content="x", headers={"Content-Type": "multipart/form-data; boundary=b"}))[""]
    )
    assert rates.put("jobs").headers["Allow"] == "POST, GET"
    refusal(rates.get("job"), 404)


def test_an_upload_has_every_error_at_its_file_and_line(grid):
    rates = grid.client("rates")
    slip, engine = TRADES.replace("15000000", "lots"), JOB.replace("recovery: 50%", "recovery: 150%")
    line = JOB.splitlines().index("  - {id: CEDAR-PENSION, recovery: 50%, hazardRates: [{value: 0.8%}]}") + 1
    recovery = f"job.yaml:{line}: counterparties[2].recovery"
    assert list(violations(rates.post("jobs", files=upload(engine, trades_csv=slip)))) == [
        recovery,
        "trades.csv:3: notional",
    ]
    assert list(violations(rates.post("jobs", files=upload(engine, trades_csv=TRADES)))) == [recovery]
    spare = upload(trades_csv=TRADES, spare_csv=TRADES)
    assert [each["field"] for each in rates.post("/jobs:validate", files=spare).json()["warnings"]] == ["spare.csv"]
    assert rates.post("jobs", files=spare).headers["Xva-Reading-Warnings"] == "1"
    assert list(violations(rates.post("jobs?strict=true", files=spare))) == ["spare.csv"]


def test_uploaded_files_name_only_each_other(grid):
    rates = grid.client("rates")
    (grid.temporary / "trades.csv").write_text(TRADES)
    for name in ("../trades.csv", "..\\trades.csv", str(grid.temporary / "trades.csv"), "..", "/"):
        reply = rates.post("jobs", files=upload(JOB.replace("[trades.csv]", f"['{name}']")))
        (description,) = violations(reply).values()
        assert "is not among the uploaded files" in description
        assert "xva-upload" not in reply.text
    elsewhere = [
        ("job", ("job.yaml", JOB.replace("[trades.csv]", "[data/new.csv]"))),
        ("files", ("../new.csv", TRADES)),
    ]
    assert rates.post("/jobs:validate", files=elsewhere).json() == {"violations": [], "warnings": []}
    assert not (grid.temporary / "new.csv").exists()
    twice = upload(JOB.replace("[trades.csv]", "[a/trades.csv, b/trades.csv]"), trades_csv=TRADES)
    assert "rename one" in str(violations(rates.post("jobs", files=twice)))
    assert list(grid.temporary.glob("xva-upload*")) == []


def test_uploads_are_bounded_by_what_they_become(grid):
    def limit(files):
        return refusal(grid.client("rates").post("jobs", files=files), 429)["details"][0]["violations"][0]["subject"]

    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", "<si/>" * 10_000_000)
    repeated = f"name: &long {'x' * 500_000}\ntrades: [{'{id: *long},' * 5000}]"
    assert limit(upload(trades_csv=packed.getvalue())) == "max-planning-memory-mb"
    assert limit(upload(repeated)) == "max-planning-memory-mb"
    many = upload(**{f"{i}_csv": "x" for i in range(200)})
    assert "at most 200 parts" in violations(grid.client("rates").post("jobs", files=many))[""]
    assert limit(upload(trades_csv="x" * (20 << 20))) == "max-message-mb"
    with begin_upload(grid, "rates", 3 << 20) as sender:
        assert b" 429 " in sender.recv(100)


def begin_upload(grid, tenant, length):
    url = httpx.URL(grid.url)
    sender = grid.tls.wrap_socket(socket.create_connection((url.host, url.port), 60), server_hostname=url.host)
    head = f"POST /v1/jobs HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer {grid.tokens[tenant]}\r\n"
    sender.sendall(f"{head}Content-Type: application/json\r\nContent-Length: {length}\r\n\r\n{{".encode())
    return sender


def test_slow_senders_hold_only_their_own_tenants_calls(grid):
    narrow = grid.client("narrow")
    senders = []
    # A sender that comes while the look-up below is open may itself be refused.
    until(lambda: senders.append(begin_upload(grid, "narrow", 1000)) or narrow.get("jobs").status_code == 503)
    assert grid.client("rates").get("jobs").is_success
    for sender in senders:
        sender.close()
    until(lambda: narrow.get("jobs").is_success)


def test_a_watch_ends_with_its_reader_or_its_token(grid):
    narrow = grid.client("narrow")
    path = f"jobs/{until(lambda: narrow.post('jobs', json={'job': endless('long')}).json().get('jobId'))}:watch"
    with narrow.stream("GET", path) as abandoned:
        assert abandoned.is_success
        assert narrow.get(path).headers["Retry-After"] == "1"

    def open_again():
        reply = narrow.send(narrow.build_request("GET", path), stream=True)
        return reply.is_success and reply

    watch = until(open_again)
    grid.tokens["narrow"] = secrets.token_hex(16)
    grid.write_tokens()
    name, data = list(events(watch.iter_lines()))[-1]
    assert (name, data["error"]["status"]) == ("error", "UNAUTHENTICATED")
