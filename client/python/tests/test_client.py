import subprocess
import time
from pathlib import Path
from typing import Any

import pandas as pd
import pytest
from conftest import EXAMPLE, ROOT, Grid, free_ports, make_certificate

import xvagrid
from xvagrid import Client

Fields = dict[str, Any]


def test_the_tables_equal_those_of_the_command(
    client: Client, fields: Fields, trades: pd.DataFrame, tmp_path: Path
) -> None:
    subprocess.run([ROOT / "xva", "run", EXAMPLE / "job.yaml", "--paths", "1024", "--out", tmp_path], check=True)
    seen: list[xvagrid.Status] = []

    result = client.run(xvagrid.make_job(fields, trades=trades, paths=1024), progress=seen.append)

    assert seen[-1].state == "succeeded"
    assert set(result.table_names) == {file.stem for file in tmp_path.glob("*.csv")}
    for name in result.table_names:
        written = pd.read_csv(tmp_path / f"{name}.csv")
        fetched = result.table(name)[written.columns].astype({"date": str} if "date" in written else {})
        # pandas reads an empty text as a missing number.
        texts = [column for column in fetched if pd.api.types.is_string_dtype(fetched[column])]
        written = written.astype(dict.fromkeys(texts, object)).fillna(dict.fromkeys(texts, ""))
        pd.testing.assert_frame_equal(fetched, written, check_dtype=False, check_exact=True)
    assert result.exposure["date"].min() == pd.Timestamp("2026-06-30")


def test_a_what_if_equals_a_full_rerun(client: Client, fields: Fields, trades: pd.DataFrame) -> None:
    base = client.run(xvagrid.make_job(fields, trades=trades.drop(index=1), paths=1024))
    rerun = client.run(xvagrid.make_job(fields, trades=trades.drop(index=2), paths=1024))

    change = client.what_if(base, add=trades.iloc[[1]], remove=str(trades["id"][2])).incremental

    assert list(change["nettingSet"]) == ["ALPINE-ISDA"]
    assert change["cvaBefore"][0] == pytest.approx(base.xva["cva"][0], rel=1e-9)
    assert change["cvaAfter"][0] == pytest.approx(rerun.xva["cva"][0], rel=1e-9)


def test_an_explanation_puts_a_new_trade_in_its_part(client: Client, fields: Fields, trades: pd.DataFrame) -> None:
    before = xvagrid.make_job(fields, trades=trades.drop(index=1), paths=1024)
    after = xvagrid.make_job(fields, trades=trades, paths=1024)

    rows = client.explain(before, after).explain

    change = client.run(after).xva["cva"] - client.run(before).xva["cva"]
    assert change.abs().max() > 100
    assert list(rows["newTrades"]) == pytest.approx(list(change), abs=1e-6)


def test_a_watched_job_can_be_cancelled(client: Client, fields: Fields, trades: pd.DataFrame) -> None:
    fields["analytics"] = {"sensitivities": True}
    job_id = client.submit(xvagrid.make_job(fields, trades=trades, paths=1 << 20))
    statuses = client.watch(job_id)
    assert not next(statuses).is_final

    assert client.cancel(job_id).state == "cancelled"

    assert list(statuses)[-1].state == "cancelled"
    with pytest.raises(xvagrid.JobFailedError, match="was cancelled"):
        client.result(job_id)
    with pytest.raises(xvagrid.JobStateError):
        client.what_if(job_id, remove="OIS-3Y")


def test_a_wrong_job_is_refused_with_every_violation(client: Client, fields: Fields, trades: pd.DataFrame) -> None:
    many = pd.concat([trades.iloc[[1]]] * 500).assign(id=range(500), end="2020-01-01")

    with pytest.raises(xvagrid.InvalidRequestError) as refusal:
        client.submit(xvagrid.make_job(fields, trades=many))

    assert {violation.field for violation in refusal.value.violations} == {
        f"trades[{i}].swap.end" for i in range(1, 501)
    }


def test_a_request_id_names_one_job(client: Client, fields: Fields) -> None:
    job_id = client.submit(fields, request_id="once")
    assert client.submit(fields, request_id="once") == job_id
    with pytest.raises(xvagrid.RequestIdConflictError):
        client.submit(fields | {"name": "another"}, request_id="once")


def test_tokens_and_certificates_are_checked(client: Client, grid: Grid, fields: Fields, tmp_path: Path) -> None:
    job_id = client.submit(fields)
    for tls, token, error in [
        (grid.certificate, "wrong", xvagrid.AuthenticationError),
        (make_certificate(tmp_path, "stranger"), grid.token, xvagrid.AuthenticationError),
        (grid.certificate, grid.other_token, xvagrid.JobNotFoundError),
    ]:
        with Client(grid.address, tls=tls, token=token) as refused, pytest.raises(error):
            refused.status(job_id)


def test_a_token_does_not_leave_the_host_in_the_clear() -> None:
    with pytest.raises(ValueError, match="without TLS"):
        Client("grid.invalid:7400", token="secret")


def test_an_absent_scheduler_is_passed_over(client: Client, grid: Grid, fields: Fields) -> None:
    job_id = client.submit(fields)
    absent = f"127.0.0.1:{free_ports(1)[0]}"
    with Client([absent, grid.address], tls=grid.certificate, token=grid.token) as patient:
        assert patient.status(job_id).job_id == job_id
    with Client(absent, connect_timeout=0) as hasty, pytest.raises(xvagrid.UnavailableError, match=absent):
        hasty.status(job_id)


def test_jobs_are_listed_and_deleted_and_workers_shown(client: Client, fields: Fields) -> None:
    first, second = (client.run(fields | {"name": name}).job_id for name in ("first", "second"))
    assert [(job.name, job.tenant) for job in client.list("succeeded")][:2] == [("second", "desk"), ("first", "desk")]
    assert second not in [job.job_id for job in client.list("failed")]
    with pytest.raises(ValueError, match="no state"):
        client.list("done")

    client.delete(second)

    assert next(client.list()).job_id == first
    with pytest.raises(xvagrid.JobNotFoundError):
        client.delete(second)
    assert [(worker.state, worker.slots) for worker in client.workers()] == [("ready", 1)]


def test_a_list_goes_on_past_its_first_page(grid: Grid, fields: Fields) -> None:
    with Client(grid.address, tls=grid.certificate, token=grid.other_token) as other:
        ids = [other.submit(xvagrid.make_job(fields, paths=32)) for _ in range(203)]
        assert [job.job_id for job in other.list()] == ids[::-1]


def submit_endless(client: Client, fields: Fields, trades: pd.DataFrame) -> str:
    return client.submit(
        xvagrid.make_job(fields | {"analytics": {"sensitivities": True}}, trades=trades, paths=1 << 24)
    )


def wait_until(grid: Grid, token: str, *, holds: bool) -> None:
    with Client(grid.address, tls=grid.certificate, token=token) as probe:
        for _ in range(600):
            try:
                probe.workers()
                if holds:
                    return
            except xvagrid.AuthenticationError:
                if not holds:
                    return
            time.sleep(0.1)
    pytest.fail("the tokens file was not taken up")


def test_a_watch_ends_with_its_token_unless_there_is_a_new_one(
    client: Client, grid: Grid, fields: Fields, trades: pd.DataFrame
) -> None:
    old = current = "a-short-lived-token-0123456789"
    grid.set_tokens(old)
    wait_until(grid, old, holds=True)
    job_id = submit_endless(client, fields, trades)
    with (
        Client(grid.address, tls=grid.certificate, token=old) as fixed,
        Client(grid.address, tls=grid.certificate, token=lambda: current) as renewing,
    ):
        ending, lasting = fixed.watch(job_id), renewing.watch(job_id)
        assert not next(ending).is_final
        assert not next(lasting).is_final

        current = grid.token
        grid.set_tokens()
        wait_until(grid, old, holds=False)
        client.cancel(job_id)

        with pytest.raises(xvagrid.AuthenticationError):
            list(ending)
        assert list(lasting)[-1].state == "cancelled"


def test_a_frozen_scheduler_is_noticed_before_grpcs_own_minute(
    client: Client, grid: Grid, fields: Fields, trades: pd.DataFrame
) -> None:
    job_id = submit_endless(client, fields, trades)
    with Client(grid.address, tls=grid.certificate, token=grid.token, retry_timeout=0) as hasty:
        statuses = hasty.watch(job_id)
        next(statuses)
        start = time.monotonic()
        with grid.frozen(), pytest.raises(xvagrid.UnavailableError):
            list(statuses)
        waited = time.monotonic() - start
    client.cancel(job_id)
    print(f"a frozen scheduler was noticed after {waited:.0f} s")
    assert waited < 55


def test_a_result_outlives_its_scheduler(client: Client, grid: Grid, fields: Fields) -> None:
    before = client.run(fields)
    grid.kill_and_restart_scheduler()
    assert client.result(before.job_id).message == before.message
