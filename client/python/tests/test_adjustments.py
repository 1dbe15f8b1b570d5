from xva.v1.credit_pb2 import SECTOR_BASIC_MATERIALS
from xva.v1.result_pb2 import JobResult
from xvagrid import Result, make_job


def test_a_job_takes_the_terms_of_every_adjustment() -> None:
    job = make_job(
        {
            "counterparties": [{"sector": "basicMaterials", "wrongWay": {"driver": "EUR", "correlation": 0.5}}],
            "nettingSets": [{"csa": {"initialMargin": {}}}],
            "analytics": {"scenarios": [{"name": "wide", "credit": [{"change": 1}]}]},
        }
    )

    assert job.counterparties[0].sector == SECTOR_BASIC_MATERIALS
    assert job.counterparties[0].wrong_way.correlation == 0.5
    assert job.netting_sets[0].csa.HasField("initial_margin")
    assert job.analytics.scenarios[0].credit[0].change == 1


def test_optional_columns_keep_their_text_and_are_nan_where_absent() -> None:
    message = JobResult()
    message.limits.add(verdict="holds")
    message.margin_terms.add(currency="USD")
    message.margin_terms.add()
    message.capital.add(measure="baCva", value=12.5)
    result = Result("job", message)

    assert result.table("limits").verdict.tolist() == ["holds"]
    assert result.table("margin-terms").currency.isna().tolist() == [False, True]
    assert result.capital.value.tolist() == [12.5]
    assert result.capital.valueStdErr.isna().all()
