"""The page in a real browser, and the workbook in LibreOffice."""

import hashlib
import json
import re
import shlex
import subprocess

import openpyxl
import pytest
from support import models
from support.commands import cli, cli_json
from support.engine import query
from support.inputs import POUND, simple_pair, table_rows, use_table, write
from support.paths import BASELINE, PROJECT, PROPOSED

from fuelcycle import InputError, batch, check, emissions, read_results
from fuelcycle.results.energyplus.figures.monthly import monthly_energy

HOSTILE = "<script>alert(1)</script><img src=x>"
OWN_STANDARD = 'name = "Ours"\n' + "".join(
    f'[checks.{metric}]\nmetric = "{metric}"\nbpf = 0.5\noffsite = true\n'
    "renewables_cap = 0.02\npoints = [5, 50]\n"
    for metric in ("site", "source", "cost", "co2e")
)
FORMULA = "=1+1"


def cases(folder, year_run):
    rates = dict.fromkeys(("electricity", *models.WATTS), "0.08/kWh")
    odd = use_table(folder / "odd.csv", ("electricity", f"Fans:{HOSTILE}", 9), ("coal", FORMULA, 9))
    return {
        "pass": {"project": PROJECT},
        "fail": simple_pair(folder / "a")
        | {"offsite": "5MWh:0.75", "units": "ip", "building": ["office=3m2", "retail=1m2"]},
        "exporter": simple_pair(folder / "b", generation=90_000),
        "every fuel": {"project": PROJECT, "baseline": year_run, "rate": rates},
        "incomplete": {"project": PROJECT, "proposed": odd},
        "also": {"project": PROJECT, "also": ["leed-v4.1", "90.1-2022"], "name": HOSTILE},
        "crowded": {"project": PROJECT, "also": "leed", "climate": "3A", "offsite": "5MWh:0.75"}
        | {"building": ["office=70%", "retail=30%"], "regulated": "*Equipment*"},
        "held back": {"project": PROJECT, "baseline": BASELINE / "090", "strict": True},
        "leed": simple_pair(folder / "d", 50_000, 30_000) | {"standard": "leed-v4.1"},
        "own": simple_pair(folder / "e", generation=10_000)
        | {"standard": write(folder / "own.toml", OWN_STANDARD), "offsite": "4MWh:0.5"},
        "altered": simple_pair(folder / "f") | {"standard": "90.1-2022", "alteration": "major"},
        "capped": {"project": PROJECT, "standard": "90.1-2019"},
        "2022": simple_pair(folder / "c", generation=9000)
        | {"standard": "90.1-2022", "prescriptive_renewables": 300},
    }


#: What the browser will print at the foot of each page.
PAGE_MARGINS = """() => [...document.styleSheets[0].cssRules]
  .flatMap(rule => [...rule.cssRules ?? []]).filter(rule => rule instanceof CSSPageRule)
  .flatMap(page => [...page.cssRules]).map(box => box.style.content)"""

#: Text that leaves the page or its chart, or that covers other text in a chart.
LAYOUT_FAULTS = """() => {
  const faults = [];
  if (document.documentElement.scrollWidth > innerWidth) faults.push("the page is too wide");
  for (const svg of document.querySelectorAll("figure svg")) {
    const frame = svg.getBoundingClientRect();
    const boxes = [...svg.querySelectorAll("text")].map(t => [t, t.getBoundingClientRect()]);
    for (const [text, a] of boxes) {
      if (a.left < frame.left - 1 || a.right > frame.right + 1) faults.push(text.textContent);
      for (const [other, b] of boxes)
        if (other !== text && a.left < b.right && b.left < a.right
            && a.top + 2 < b.bottom && b.top + 2 < a.bottom) faults.push(text.textContent);
    }
  }
  return faults;
}"""


@pytest.mark.energyplus
def test_pages_load_with_no_error_no_request_and_no_overlap(tmp_path, year_run, system_program):
    browser_path = system_program("chromium", "chromium-browser", "google-chrome", "chrome")
    from playwright.sync_api import sync_playwright

    pages = {}
    for name, options in cases(tmp_path, year_run).items():
        pages[tmp_path / f"{name}.html"] = check(
            **options, report=tmp_path / f"{name}.html"
        ).verdict.upper()
    hourly = {"hourly_factors": write(tmp_path / "h.csv", "1\n2\n" * 4380), "grid_unit": "g/MJ"}
    everything = {
        "fill_from": "ap42",
        "versus": year_run,
        "years": 9,
        "start": 2030,
        "scalars": "co2e=1,.5",
    }
    emissions(year_run, region="RFCW", report=tmp_path / "e.html", **hourly, **everything)
    batch(write(tmp_path / "m.csv", f"name,project\n{HOSTILE},x.toml\nb,{PROJECT}"), jobs=1)
    pages |= {tmp_path / "e.html": "kg of CO2e", tmp_path / "m-results.html": "2 projects"}
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=browser_path)
        page, events = browser.new_page(), []
        for kind in ("console", "pageerror", "dialog"):
            page.on(kind, lambda event: events.append(str(event)))
        page.on("request", lambda request: events.append(request.url))
        for path, headline in pages.items():
            for width in (1100, 360):
                events.clear()
                page.set_viewport_size({"width": width, "height": 800})
                page.goto(path.as_uri())
                assert events == [path.as_uri()]
                assert headline in page.inner_text("h1")
                assert page.evaluate(LAYOUT_FAULTS) == [], (path.name, width)
                assert page.locator("script, img").count() == 0
        page.emulate_media(media="print")
        # The printable area of Letter and of A4, whichever is smaller each way, in CSS pixels.
        page.set_viewport_size({"width": 680, "height": 942})
        for name in cases(tmp_path, year_run):
            page.goto((tmp_path / f"{name}.html").as_uri())
            first = page.locator(".first-page").bounding_box()
            assert first["y"] + first["height"] < 942, name
        page.goto((tmp_path / "also.html").as_uri())
        assert page.evaluate(PAGE_MARGINS) == [
            f'"{HOSTILE}"',
            '"page " counter(page) " of " counter(pages)',
        ]
        page.emulate_media(media="screen")
        page.goto((tmp_path / "incomplete.html").as_uri())
        assert HOSTILE in page.inner_text("body")
        page.goto((tmp_path / "pass.html").as_uri())
        assert page.locator("h2").all_inner_texts() == [
            *("Review of the two models", "Energy, cost and peak demand by end use"),
            *("Energy by month", "Where the savings come from"),
            *("Findings", "Read, but not counted", "Equations", "Baseline against proposed"),
            *("Regulated and unregulated energy", "Rotations", "Assumptions", "Inputs"),
        ]
        assert hashlib.sha256(PROPOSED.read_bytes()).hexdigest() in page.inner_text(".inputs")
        page.goto((tmp_path / "fail.html").as_uri())
        repeated = cli_json(*shlex.split(page.inner_text(".inputs pre"))[1:])
        assert repeated == check(**cases(tmp_path, year_run)["fail"]).to_dict()


def about(cells):
    return [
        pytest.approx(c, rel=1e-9, abs=1e-9) if isinstance(c, int | float) else c for c in cells
    ]


def recalculated(paths, folder, soffice):
    """Saving through openpyxl drops each formula's stored value, so LibreOffice must compute."""
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [soffice, profile, "--headless", "--convert-to", "xlsx", "--outdir", folder, *paths]
    subprocess.run(command, check=True, capture_output=True)
    return {path.stem: openpyxl.load_workbook(folder / path.name, data_only=True) for path in paths}


@pytest.mark.energyplus
def test_libreoffice_gets_the_same_numbers_and_follows_a_change(tmp_path, year_run, system_program):
    soffice = system_program("soffice", "libreoffice")
    options = cases(tmp_path, year_run)
    results = {n: check(**o, report=tmp_path / f"{n}.xlsx") for n, o in options.items()}
    inventory = emissions(year_run, region="RFCW", units="ip", report=tmp_path / "inventory.xlsx")
    paths = sorted(tmp_path.glob("*.xlsx"))
    stored = {path.stem: openpyxl.load_workbook(path, data_only=True) for path in paths}
    for path in paths:
        openpyxl.load_workbook(path).save(path)
    changes = {"bpf": ("Verdict", "E11", -0.2), "rate": ("Fuels", "F3", 5.0)}
    for name, (sheet, cell, value) in changes.items():
        book = openpyxl.load_workbook(tmp_path / "pass.xlsx")
        book[sheet][cell] = value
        paths.append(tmp_path / f"{name}.xlsx")
        book.save(paths[-1])
    books = recalculated(paths, tmp_path / "out", soffice)
    for name, result in results.items():
        sheet = books[name]["Verdict"]
        assert sheet["B2"].value == result.verdict.upper()
        for row, index in enumerate(result.checks.values(), start=6):
            expected = [index.value, index.target] if index.amounts else ["unknown"] * 2
            assert [sheet[f"{c}{row}"].value for c in "HI"] == about(expected)
    for name, book in stored.items():
        for sheet in book:
            for written, computed in zip(
                sheet.values, books[name][sheet.title].values, strict=True
            ):
                assert list(computed) == about(written), (name, sheet.title)
    *_, total = books["inventory"]["Inventory"].values
    assert total[5] == pytest.approx(inventory.total["co2e"] / POUND)
    assert books["bpf"]["Verdict"]["B2"].value == "FAIL"
    at_that_rate = check(PROJECT, rate="natural_gas=5/kWh").checks["pci"]
    assert books["rate"]["Verdict"]["H6"].value == pytest.approx(at_that_rate.value)
    assert FORMULA in [cell.value for cell in books["incomplete"]["End uses"]["A"]]


def test_the_json_report_is_the_printed_json(tmp_path):
    printed = cli("check", PROJECT, "--json", "--report", tmp_path / "r.json").stdout
    assert json.loads((tmp_path / "r.json").read_text()) == json.loads(printed)


@pytest.mark.energyplus
def test_a_report_never_replaces_an_input(tmp_path, year_run):
    tables = tmp_path / "eplustbl.htm"
    tables.write_bytes(data := (year_run / "eplustbl.htm").read_bytes())
    with pytest.raises(InputError, match="would replace an input"):
        emissions(tables, region="RFCW", report=tables)
    assert tables.read_bytes() == data


def test_the_first_page_names_the_project(tmp_path):
    facts = {
        "name": "Hall <1>",
        "address": "1 Main St",
        "prepared_by": "Our firm",
        "currency": "CAD",
    }
    check(
        PROJECT,
        baseline=BASELINE / "000",
        report=[tmp_path / "r.html", tmp_path / "r.xlsx"],
        **facts,
    )
    first = (
        (tmp_path / "r.html").read_text("utf-8").partition("<main>")[2].partition("</section>")[0]
    )
    for shown in (
        "Hall &lt;1&gt;",
        "1 Main St",
        "Our firm",
        "Cost, CAD/m2",
        "(EUI), kWh/m2",
        "[rotations]",
    ):
        assert shown in first
    assert "Baseline rotations" in [
        cell.value for cell in openpyxl.load_workbook(tmp_path / "r.xlsx")["Review"]["A"]
    ]


def test_monthly_energy_is_that_of_the_meters():
    months = monthly_energy(read_results(PROPOSED))
    statement = (
        "SELECT Value FROM ReportData JOIN ReportDataDictionary USING (ReportDataDictionaryIndex) "
        "WHERE Name = 'NaturalGas:Facility' ORDER BY TimeIndex"
    )
    assert months["natural_gas"] == [joules for (joules,) in query(PROPOSED, statement)]


def test_the_inventory_page_shows_nothing_wholly_unknown_and_marks_solved_gases(tmp_path):
    emissions(PROPOSED, region="RFCW", report=tmp_path / "r.html")
    page = (tmp_path / "r.html").read_text("utf-8")
    for body in re.findall(r"(?s)<tbody>.*?</tbody>", page):
        assert set(re.findall(r'class="number[^>]*>([^<]*)', body)) != {"unknown"}
    assert ("CO2, kg †" in page, "† Solved from" in page) == (True, True)


def test_the_tidy_tables(tmp_path):
    check(**simple_pair(tmp_path), report=tmp_path / "check.csv")
    rows = table_rows(tmp_path / "check.csv")
    figures = {
        (row["table"], row["item"], row["fuel"], row["quantity"]): row["value"] for row in rows
    }
    assert float(figures["checks", "pci", "", "value"]) == pytest.approx(0.44)
    assert float(figures["fuels", "proposed", "natural_gas", "co2e"]) == pytest.approx(2770)
    emissions(
        use_table(tmp_path / "u.csv", ("coal", FORMULA, 1000)),
        region="RFCW",
        report=tmp_path / "e.csv",
    )
    (site,) = (row for row in table_rows(tmp_path / "e.csv") if row["quantity"] == "site")
    assert (site["end_use"], site["value"], site["unit"]) == (f"'{FORMULA}", "1000.0", "kWh")
