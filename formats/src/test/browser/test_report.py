"""Opens reports that ./xva has written in headless Chromium. .ci/checks/report runs this."""

import csv
import json
import re
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path

import pytest
from playwright.sync_api import Browser, Page, expect, sync_playwright

ROOT = Path(__file__).resolve().parents[4]
MARKUP = ["</script><img src=x onerror=alert(1)>", "<!--<script>", "=1+1", "<b>&amp; Müller @DATA@"]


def run(directory: Path, sets: list[str], **more: object) -> Path:
    """Runs a swaption for each netting set, on a calibrated curve."""
    legs = [
        {"side": "pay", "fixedRate": 0.025, "frequency": "1Y", "dayCount": "30/360"},
        {"side": "receive", "index": "EUR-EURIBOR-6M"},
    ]
    trades = [
        {
            "id": name,
            "nettingSet": name,
            "swaption": {
                "exerciseStyle": "european",
                "swap": {"start": "1Y", "end": "9Y", "notional": 1e6 * (i + 1), "legs": legs},
            },
        }
        for i, name in enumerate(sets)
    ]
    curve = {"name": "EUR", "currency": "EUR", "discount": True, "indices": ["EUR-EURIBOR-6M"]}
    job = {
        "name": sets[0],
        "valuationDate": "2026-06-30",
        "currency": "EUR",
        "market": {"curves": [curve | {"quotes": [{"type": "swap", "tenor": "10Y", "value": 0.025}]}]},
        "models": [{"currency": "EUR", "hullWhite": {"meanReversion": 0.03, "volatility": [{"value": 0.008}]}}],
        "counterparties": [{"id": name, "recovery": 0.4, "hazardRates": [{"value": 0.02}]} for name in sets],
        "nettingSets": [{"id": name, "counterparty": name} for name in sets],
        "trades": trades,
        "simulation": {"paths": 64},
    }
    (directory / "job.json").write_text(json.dumps(job | more))
    subprocess.run([ROOT / "xva", "run", directory / "job.json", "--out", directory / "out"], check=True)
    return directory / "out"


def rows(file: Path) -> list[dict[str, str]]:
    with file.open(encoding="utf-8", newline="") as lines:
        return list(csv.DictReader(lines))


@pytest.fixture(scope="module")
def results(tmp_path_factory: pytest.TempPathFactory) -> Path:
    measures = [{"type": "forward", "maturity": "30Y", "name": MARKUP[0]}]
    return run(
        tmp_path_factory.mktemp("full"),
        MARKUP,
        simulation={"paths": 256, "sampling": "pseudoRandom", "compareMeasures": measures},
        analytics={"allocation": True, "sensitivities": True},
        skippedTrades=[{"id": MARKUP[0], "source": MARKUP[1], "reason": MARKUP[3]}],
    )


@pytest.fixture(scope="module")
def browser() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def page(browser: Browser) -> Iterator[Page]:
    """An offline page, which fails the test on any error, dialog, or request beyond the report itself."""
    context = browser.new_context(offline=True, timezone_id="America/Los_Angeles")
    opened = context.new_page()
    trouble: list[str] = []
    opened.on("pageerror", lambda error: trouble.append(str(error)))
    opened.on("console", lambda message: trouble.append(message.text))
    opened.on("dialog", lambda dialog: trouble.append(dialog.message))
    opened.on("request", lambda request: None if "/report.html" in request.url else trouble.append(request.url))
    yield opened
    context.close()
    assert trouble == []


def test_the_headline_is_the_total_of_the_tables(page: Page, results: Path) -> None:
    page.goto((results / "report.html").as_uri())
    total = sum(float(row["cva"]) for row in rows(results / "xva.csv"))
    expect(page.locator(".figures div", has_text="CVA").locator("dd")).to_have_text(f"{total:,.0f}")
    expect(page.locator("#xva tfoot")).to_contain_text(f"{total:,.0f}")
    sections = {"Exposure", "Measures", "CVA by trade", "Exercise", "Sensitivities", "Calibration", "Skipped trades"}
    assert sections <= set(page.locator("h2").all_inner_texts())
    expect(page.locator("#run")).to_contain_text(json.loads((results / "result.json").read_text())["run"]["jobSha256"])


def test_users_text_stays_text(page: Page, results: Path) -> None:
    page.goto((results / "report.html").as_uri())
    expect(page.locator("h1")).to_have_text(MARKUP[0])
    assert set(page.locator("#xva tbody td:first-child").all_inner_texts()) == set(MARKUP)
    expect(page.locator("#measures .u-legend")).to_contain_text(MARKUP[0])
    expect(page.locator("img, b")).to_have_count(0)
    assert "'=1+1" in {row["nettingSet"] for row in rows(results / "xva.csv")}


def test_hovering_shows_the_values_of_the_set_that_was_picked(page: Page, results: Path) -> None:
    page.goto((results / "report.html").as_uri())
    page.locator("#xva").get_by_role("button", name=MARKUP[1]).click()
    page.locator("#exposure .u-over").hover()
    values = page.locator("#exposure .u-value")
    expect(values.first).to_have_text(re.compile(r"2031-\d\d-30"))

    date, ee, _, pfe95, _ = values.all_inner_texts()
    [row] = [row for row in rows(results / "exposure.csv") if (row["nettingSet"], row["date"]) == (MARKUP[1], date)]
    shown = [float(number.replace(",", "")) for number in [*ee.split(" ±"), *pfe95.split(" ±")]]
    assert shown == pytest.approx([float(row[column]) for column in ("ee", "eeStdErr", "pfe95", "pfe95StdErr")], abs=1)


def test_error_bands_are_drawn_and_go_with_their_line(page: Page, results: Path) -> None:
    page.goto((results / "report.html").as_uri())
    band_pixels = """canvas => {
        const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
        copy.drawImage(canvas, 0, 0);
        const data = copy.getImageData(0, 0, canvas.width, canvas.height).data;
        const isBlue = (i) => data[i - 1] > data[i - 2] + 40 && data[i - 2] > data[i - 3];
        return data.filter((alpha, i) => i % 4 === 3 && alpha === 0x38 && isBlue(i)).length;
    }"""
    canvas = page.locator("#exposure canvas")
    assert canvas.evaluate(band_pixels) > 2000
    page.locator("#exposure .u-label", has_text=re.compile("^EE$")).click()
    assert canvas.evaluate(band_pixels) < 200


def test_print_fits_the_page(page: Page, results: Path) -> None:
    page.goto((results / "report.html").as_uri())
    page.emulate_media(media="print")
    a4_between_margins = 688
    page.set_viewport_size({"width": a4_between_margins, "height": 1000})
    assert page.evaluate("document.documentElement.scrollWidth") <= a4_between_margins
    expect(page.locator("nav")).to_be_hidden()
    expect(page.locator("#exposure canvas")).to_be_visible()


def test_a_large_book_draws_only_what_is_looked_at(page: Page, tmp_path: Path) -> None:
    page.goto((run(tmp_path, [f"SET-{i:03}" for i in range(500)]) / "report.html").as_uri())
    expect(page.locator("#exposure canvas")).to_have_count(1)
    expect(page.locator("#inputs .u-label", has_text="SET-")).to_have_count(6)
    names = page.locator("#xva tbody td:first-child")
    expect(names).to_have_text([f"SET-{i}" for i in range(499, 484, -1)])
    page.locator("#xva").get_by_role("button", name="Netting set").click()
    expect(names.first).to_have_text("SET-000")
    page.locator("#xva").get_by_role("searchbox").fill("set-123")
    expect(names).to_have_text(["SET-123"])


def test_the_peak_has_its_level_and_date_and_the_inputs_are_restated(page: Page, results: Path) -> None:
    page.goto((results / "report.html").as_uri())
    peak = max(rows(results / "counterparty-exposure.csv"), key=lambda row: float(row["pfe95"]))
    figure = page.locator(".figures div", has_text="Peak PFE 95%")
    expect(figure).to_contain_text(f"{float(peak['pfe95']):,.0f}")
    expect(figure).to_contain_text(peak["date"])
    book = page.locator("#inputs tbody tr").first.locator("td")
    expect(book).to_have_text(["EUR", "Swaption", "Bought", "4", "10,000,000", "10,000,000"])
    expect(page.locator("#inputs")).to_contain_text("0.800%")
    assert not re.search("moneyMarket|closedForm|pseudoRandom", page.locator("body").inner_text())


def test_the_ladder_is_the_sum_over_the_netting_sets(page: Page, results: Path) -> None:
    page.goto((results / "report.html").as_uri())
    delta = sum(float(row["npv"]) for row in rows(results / "sensitivities.csv") if row["factor"] == "rate")
    expect(page.locator(".ladders tbody tr").first).to_contain_text(f"{delta:,.0f}")


def test_limits_and_collateral_are_shown_with_bars_on_a_true_scale(page: Page, tmp_path: Path) -> None:
    limits = [{"until": "2Y", "value": 1e6}, {"value": 5e4}]
    csa = {"threshold": "5m", "ownThreshold": "inf", "marginPeriodOfRisk": "14D", "independentAmount": 1234}
    out = run(
        tmp_path,
        ["A"],
        counterparties=[{"id": "A", "recovery": 0.4, "hazardRates": [{"value": 0.02}], "limits": limits}],
        nettingSets=[{"id": "A", "counterparty": "A", "csa": csa}],
    )
    page.goto((out / "report.html").as_uri())
    expect(page.locator(".notice.alarm")).to_have_text("PFE is above 1 limit of 2.")
    near, far = (float(row["utilisation"]) for row in rows(out / "limits.csv"))
    widths = page.locator("#limits td.bar div").evaluate_all("all => all.map(bar => bar.getBoundingClientRect().width)")
    assert widths[1] / widths[0] == pytest.approx(near / far, rel=0.02)
    terms = ["A", "A", "5,000,000", "never posts", "0", "0", "14D", "1,234", "1,234"]
    expect(page.locator("#marginTerms tbody td")).to_have_text(terms)


def test_further_columns_and_tables_need_no_code(page: Page, results: Path, tmp_path: Path) -> None:
    html = (results / "report.html").read_text(encoding="utf-8")
    [text] = re.findall(r'(?s)id="result">(.*?)</script>', html)
    data = json.loads(text)
    data["tables"]["xva"]["columns"].append("xyzCharge")
    for row in data["tables"]["xva"]["rows"]:
        row.append(1500)
    data["tables"]["rainyDays"] = {"file": "rainy-days.csv", "columns": ["day", "cost"], "rows": [["Monday", 2500]]}
    data["tables"]["scenarios"] = {
        "file": "scenarios.csv",
        "columns": ["scenario", "nettingSet", "cva", "peakPfe"],
        "rows": [["up", "A", 1000, 7], ["up", "B", 2000, 7]],
    }
    extended = html.replace(text, json.dumps(data).replace("<", "\\u003c"))
    (tmp_path / "report.html").write_text(extended, encoding="utf-8")

    page.goto((tmp_path / "report.html").as_uri())
    expect(page.locator(".figures div", has_text="Xyz charge").locator("dd")).to_have_text("6,000")
    expect(page.locator("#rainyDays td")).to_have_text(["Monday", "2,500"])
    expect(page.locator("#scenarios table").first.locator("td")).to_have_text(["up", "3,000"])


def test_adjustments_capital_and_scenarios(page: Page, tmp_path: Path) -> None:
    party = {"id": "A", "recovery": 0.4, "hazardRates": [{"value": 0.02}], "riskWeight": 1, "sector": "other"}
    out = run(
        tmp_path,
        ["A"],
        counterparties=[party | {"wrongWay": {"driver": "EUR", "correlation": 0.5}}],
        own={"borrowingSpread": 0.01, "costOfCapital": 0.1},
        nettingSets=[{"id": "A", "counterparty": "A", "csa": {"marginPeriodOfRisk": "14D", "initialMargin": {}}}],
        analytics={"saCva": True, "cashflows": True, "scenarios": [{"name": "wide", "credit": [{"change": 1}]}]},
    )
    page.goto((out / "report.html").as_uri())

    for label in ("MVA", "KVA", "Total xVA"):
        expect(page.locator(".figures dt", has_text=label)).to_have_count(1)
    expect(page.locator("#credit th", has_text="CVA independent")).to_have_count(1)
    expect(page.locator("#capital td:first-child").nth(1)).to_have_text("SA-CVA")
    expect(page.locator("#scenarios table").first.locator("td").first).to_have_text("wide")


def test_a_change_in_cva_is_a_waterfall_whose_steps_join(browser: Browser, tmp_path: Path) -> None:
    run(tmp_path, MARKUP[:2])
    before = json.loads((tmp_path / "job.json").read_text())
    earlier = {name: value for name, value in before.items() if name != "name"}
    riskier = [party | {"hazardRates": [{"value": 0.03}]} for party in before["counterparties"]]
    out = run(tmp_path, MARKUP[:2], counterparties=riskier, trades=before["trades"][1:], analytics={"explain": earlier})
    page = browser.new_page()
    page.goto((out / "report.html").as_uri())

    def edges(kind: str) -> list[tuple[float, float]]:
        boxes = [bar.bounding_box() for bar in page.locator(f"#explain .step.{kind}").all()]
        return [(box["y"], box["y"] + box["height"]) for box in boxes if box]

    (first, last), (fall,), (rise,) = edges("level"), edges("fall"), edges("rise")
    assert (fall[0], rise[1], last[0]) == pytest.approx((first[0], fall[1], rise[0]), abs=1)
    expect(page.locator("#explain .waterfall")).to_contain_text(
        f"+{float(rows(out / 'explain-total.csv')[0]['credit']):,.0f}"
    )
    page.locator("#explain select").select_option(label=MARKUP[1])
    assert edges("fall") == []
