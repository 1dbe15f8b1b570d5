"""Each page of the console, in headless Chromium. TEST_SCREENSHOTS names a directory for pictures of them."""

import os
import re
import shutil
from pathlib import Path

import pytest
from grid import EXAMPLE, MARKUP, book, endless, until
from playwright.sync_api import expect, sync_playwright

expect.set_options(timeout=60_000)
WIDTHS = {"phone": (375, 740), "laptop": (1280, 800)}
DROP = """(zone, files) => {
  const dataTransfer = new DataTransfer();
  Object.entries(files).forEach(([name, text]) => dataTransfer.items.add(new File([text], name)));
  zone.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def visit(browser, grid):
    """Signs in. The test fails on any script error, breach of the policy, alert or request to elsewhere."""
    context = browser.new_context(ignore_https_errors=True)
    context.set_default_timeout(60_000)
    trouble = []
    context.on("weberror", lambda error: trouble.append(str(error.error)))
    context.on("console", lambda said: re.search(r"status of 40[014]", said.text) or trouble.append(said.text))
    context.on("dialog", lambda dialog: dialog.accept() if dialog.type == "confirm" else trouble.append(dialog.message))
    own = (grid.url, f"blob:{grid.url}")
    context.on("request", lambda request: request.url.startswith(own) or trouble.append(request.url))

    def sign_in(tenant, path):
        page = context.new_page()
        page.goto(f"{grid.url}#/{path}")
        page.get_by_label("Token").fill(grid.tokens.get(tenant, tenant))
        page.get_by_role("button", name="Sign in").click()
        return page

    yield sign_in
    context.close()
    assert trouble == []


def look(page, name):
    """The page fits each width without scrolling sideways."""
    for device, (width, height) in WIDTHS.items():
        page.set_viewport_size({"width": width, "height": height})
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        if directory := os.environ.get("TEST_SCREENSHOTS"):
            page.wait_for_timeout(300)
            page.screenshot(path=Path(directory, f"{name}-{device}.png"), full_page=True)


def test_a_wrong_token_is_asked_for_again(visit):
    page = visit("not-a-token-of-anyone", "jobs")
    expect(page.get_by_role("alert")).to_contain_text("does not know this token")
    look(page, "sign-in")


def test_a_dropped_job_shows_its_errors_and_then_its_report(grid, visit):
    grid.need_worker()
    job, trades = ((EXAMPLE / name).read_text() for name in ("job.yaml", "trades.csv"))
    page = visit("rates", "submit")
    wrong = {"job.yaml": job.replace("seed: 1", "sead: 1"), "trades.csv": trades.replace("15000000", MARKUP)}
    page.locator(".drop").evaluate(DROP, wrong)
    page.get_by_role("button", name="Submit").click()
    seed = job.splitlines().index("  seed: 1") + 1
    expect(page.locator(".problems li")).to_contain_text([f"job.yaml:{seed}: simulation", "trades.csv:3: notional"])
    expect(page.locator(".problems pre")).to_contain_text(["sead: 1", MARKUP])
    look(page, "submit")

    page.locator("input[type=file]").set_input_files([EXAMPLE / "job.yaml", EXAMPLE / "trades.csv"])
    expect(page.locator(".problems")).to_have_count(0)
    page.get_by_role("button", name="Submit").click()
    report = page.frame_locator("iframe")
    expect(report.locator("h1")).to_have_text("swap-book")
    path = f"jobs/{page.url.rsplit('/', 1)[1]}"
    total = sum(row["cva"] for row in grid.client("rates").get(f"{path}/result").json()["xva"])
    expect(report.locator(".figures").first).to_contain_text(f"{total:,.0f}")
    expect(report.locator(".figures").first).to_have_css("display", "grid")
    look(page, "report")
    report.locator("nav a").last.click()
    expect(report.locator("section").last).to_be_in_viewport()
    page.get_by_text("Downloads").click()
    with page.expect_download() as download:
        page.get_by_role("button", name="xva.csv", exact=True).click()
    assert download.value.path().read_bytes() == grid.client("rates").get(f"{path}/files/xva.csv").content
    page.get_by_role("button", name="Delete").click()
    expect(page.locator("h1")).to_have_text("Jobs")
    assert grid.client("rates").get(path).status_code == 404


def test_a_running_job_is_seen_by_its_tenant_and_the_operator_alone(grid, visit):
    grid.finished("credit", book("credit's own"))
    late = grid.submit("rates", endless("late"), timeout="0.001s")
    # Each scenario is a short task, so a CVA comes at once and the job still lasts.
    scenarios = [{"name": f"up {i}", "rates": [{"shift": [{"at": "1Y", "value": f"{i}bp"}]}]} for i in range(1, 257)]
    running = grid.submit("rates", book(MARKUP, paths=1 << 17) | {"analytics": {"scenarios": scenarios}})
    page = visit("rates", "jobs")
    expect(page.locator("tr", has_text="late")).to_contain_text("failed")
    expect(page.locator("tr", has_text="late")).to_contain_text(grid.watch("rates", late)[-1]["message"])
    expect(page.locator("tr", has_text=MARKUP)).to_contain_text("±")
    expect(page.locator("main")).not_to_contain_text("credit's own")
    look(page, "jobs")
    page.get_by_role("link", name=MARKUP).click()
    expect(page.locator("h1")).to_contain_text(MARKUP)
    expect(page.locator("dd")).to_have_text(re.compile(r"[\d,]+±[\d,]+"))
    expect(page.locator("svg .band")).to_have_attribute("points", re.compile(r"[\d.]+,0\b.* [\d.]+,100\b"))
    look(page, "running")

    stranger = visit("credit", f"jobs/{running}")
    expect(stranger.get_by_role("alert")).to_have_text(f"there is no job {running}")
    grid.submit("credit", endless("credit's batch"))
    operator = visit("ops", "grid")
    expect(operator.get_by_label("Use by tenant").locator("tbody tr")).to_contain_text(["credit", "rates"])
    expect(operator.get_by_label("Workers").locator("tbody tr")).to_contain_text(re.compile("ready.*2 of 2"))
    look(operator, "grid")
    operator.locator("tr", has_text="credit's batch").get_by_role("button", name="Cancel").click()
    expect(operator.get_by_label("Use by tenant")).not_to_contain_text("credit")
    page.get_by_role("button", name="Cancel").click()
    expect(page.locator("h1 .badge")).to_have_text("cancelled")


def test_a_trade_is_priced_against_its_counterpartys_limit(grid, visit):
    base = grid.finished("rates", book("Rates desk", paths=4096))
    page = visit("rates", f"pre-deal/{base}")
    expect(page.get_by_label("Netting set")).to_have_value(MARKUP)
    page.get_by_label("Counterparty").select_option("ACME")

    def price():
        page.get_by_role("button", name="Price").click()
        job_id = page.get_by_role("link", name="Full report").get_attribute("href").rsplit("/", 1)[1]
        print(page.get_by_text("Priced in").inner_text())
        result = grid.client("rates").get(f"jobs/{job_id}/result").json()
        (row,) = result["incremental"]
        for name in ("Cva", "Dva", "Fca", "Fba", "TotalXva"):
            cells = page.locator(".adjustments tr", has_text=name.removesuffix("Xva")).locator("td")
            expect(cells.last).to_contain_text(f"{abs(row['incremental' + name]):,.0f}")
        expect(page.locator(".figures div", has_text="Running spread")).to_contain_text(
            f"{1e4 * row['runningSpread']:.2f} bp"
        )
        (limit,) = result["limits"]
        expect(page.locator(".bars .number")).to_contain_text(
            [f"{limit[name]:,.0f}" for name in ("peakPfeBefore", "peakPfe")]
        )
        return row

    assert price()["incrementalCva"] > 0
    expect(page.get_by_role("alert")).to_have_text("This trade breaches the PFE limit.")
    look(page, "pre-deal")
    page.locator("[name=side]").select_option("receive")
    expect(page.locator(".adjustments")).to_have_count(0)
    page.get_by_label("Index").select_option("EUR-ESTR")
    assert price()["incrementalCva"] < 0
    expect(page.get_by_role("status")).to_have_text("The PFE limit holds.")
    for product in ("Cap or floor", "Swaption"):
        page.get_by_label("Product").select_option(label=product)
        assert price()["incrementalNpv"] > 0

    page.get_by_label("Product").select_option(label="FX forward")
    page.get_by_label("Amount paid").fill(MARKUP)
    page.get_by_role("button", name="Price").click()
    expect(page.get_by_role("alert")).to_contain_text("Amount paid")
    expect(page.get_by_label("Amount paid")).to_have_attribute("aria-invalid", "true")
    page.get_by_label("Amount paid").fill("10.8m")
    # Both curves are the same, so the spot rate is the forward's too.
    assert abs(price()["incrementalNpv"]) < 1
    page.reload()
    expect(page.get_by_label("Book").locator("option", has_text="Rates desk")).to_have_count(1)


def test_a_waiting_job_says_why(grid, visit):
    grid.stop("worker")
    until(lambda: not grid.ready_workers())
    page = visit("credit", f"jobs/{grid.submit('credit', book())}")
    expect(page.get_by_role("status")).to_contain_text("waiting for a worker")
    page.get_by_role("button", name="Sign out").click()
    expect(page.locator("h1")).to_have_text("Sign in")
