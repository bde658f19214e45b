"""The page that answers "which design?"."""

import json
import re
from urllib.parse import unquote, urlsplit

import pytest
from lxml import html
from support.inputs import simple_pair, write

from fuelcycle import batch
from fuelcycle.batches.page_details import PAGE_DETAILS
from fuelcycle.batches.summary import is_summary_page, write_summary

HOSTILE = "<script>alert(1)</script>"


def row(number, value, passes, *, target=0.5, ends=None, standard="Ours"):
    """A check of one index, as the journal holds it."""
    index = {"label": "PCI", "range": ends, "blocked_by": ["unmet"] if passes is None else []}
    return {
        "row": number,
        "name": f"d{number}",
        "status": {True: "pass", False: "fail", None: "incomplete"}[passes],
        "standard": standard,
        "margin": None if passes is None else target - value,
        "pci": value,
        "pci_target": target,
        "pci_passes": passes,
        "also": None,
        "findings": [],
        PAGE_DETAILS: {"reports": [], "indexes": {"pci": index}},
    }


def page_of(folder, rows):
    write_summary(folder / "page.html", "study", rows)
    assert is_summary_page(folder / "page.html")
    return html.fromstring((folder / "page.html").read_text("utf-8"))


def texts(page, section, path):
    found = page.xpath(f"//section[@class='{section}']//{path}")
    return [" ".join(" ".join(element.itertext()).split()) for element in found]


def test_a_real_batch_is_ranked_and_its_links_survive_a_move(tmp_path):
    folder = tmp_path / "before"
    lines = ["name,baseline,proposed,building,climate,region,rate,strict,use,report"]
    designs = {"dim": (20_000, ""), "bright": (60_000, ""), "doubtful": (1000, "true")}
    for name, (lighting, strict) in designs.items():
        simple_pair(folder / name, lighting)
        lines.append(
            f"{name},{name}/baseline.csv,{name}/proposed.csv,office,5A,RFCW,"
            f"electricity=0.1/kWh;gas=0.04/kWh,{strict},,{name}.json;my reports/{name} #1 é%20.html"
        )
    lines += [f"{HOSTILE},,,,,RFCW,,,electricity=2MWh,bills.xlsx", "lost,,,,,RFCW,,,,lost.html"]
    manifest = write(folder / "study.csv", "\n".join(lines))
    options = {"jobs": 1, "output": folder / "out" / "results.jsonl"}
    first = batch(manifest, **options).summary.read_bytes()
    resumed = batch(manifest, **options)
    assert (resumed.computed, resumed.summary.read_bytes()) == (1, first)
    assert PAGE_DETAILS not in json.loads(resumed.output.read_text().splitlines()[0])

    moved = folder.rename(tmp_path / "after") / "out"
    page = html.fromstring((moved / "results.html").read_text("utf-8"))
    assert texts(page, "ranking", "a") == ["dim", "bright"]
    assert texts(page, "unranked", "a") == ["doubtful"]
    assert texts(page, "inventories", "a") == [HOSTILE]
    # It pays 4,000 for electricity and 400 for gas, and the baseline 8,000 and 2,000.
    assert "PCI 0.4400" in texts(page, "ranking", "tbody/tr")[0]
    linked = [moved / unquote(urlsplit(href).path) for href in page.xpath("//a/@href")]
    assert [path.suffix for path in linked if path.is_file()] == [".html"] * 3 + [".xlsx"]


def test_a_held_back_row_never_wins_and_shows_its_range(tmp_path):
    page = page_of(tmp_path, [row(1, 0.1, None, ends=[0.09999, 0.60001]), row(2, 0.500002, False)])
    (answer,) = texts(page, "answer", "h3")
    assert re.match(r"No project is shown to pass.* “d2” is nearest.* -0.000002\.$", answer)
    assert texts(page, "unranked", "tbody/tr") == [
        "d1 Ours Held back by unmet ? incomplete "
        "PCI 0.1000, target 0.5000, range 0.0999 to 0.6001, undecided"
    ]


def test_the_rank_is_by_margin_and_equal_margins_share_one(tmp_path):
    rows = [row(1, 0.25, True), row(2, 0.5, True, target=1, standard="Theirs"), row(3, 0.25, True)]
    page = page_of(tmp_path, rows)
    ranked = [text.split()[:3] for text in texts(page, "ranking", "tbody/tr")]
    assert ranked == [["1", "d2", "Theirs"], ["2", "d1", "Ours"], ["2", "d3", "Ours"]]
    assert "The standards differ" in texts(page, "ranking", "p")[0]


@pytest.mark.parametrize(("count", "caption"), [(100, ""), (5000, "The best 100 of 5,000.")])
def test_a_long_list_says_what_it_shows_and_the_chart_counts_every_row(tmp_path, count, caption):
    values = [(count - number) / 1000 for number in range(count)]
    page = page_of(tmp_path, (row(n, value, value <= 0.5) for n, value in enumerate(values, 1)))
    assert "".join(texts(page, "ranking", "caption")).partition(" The table")[0] == caption
    assert len(texts(page, "ranking", "tbody/tr")) == 100
    assert texts(page, "answer", "h3") == [f"“d{count}” passes by the widest margin, 0.4990."]
    in_bands = {"solid": 0, "hatched": 0}
    for band in page.xpath("//section[@class='spread']//svg[@class='row']"):
        in_bands[band.find("rect").get("class")] += int(band[1].text.replace(",", ""))
    assert list(in_bands.values()) == ([500, 4500] if caption else [0, 0])


def test_one_wild_row_neither_sets_the_scale_nor_hides_among_those_that_pass(tmp_path):
    rows = [row(number, 0.4 + number / 3000, True) for number in range(1, 200)]
    bands = texts(page_of(tmp_path, [*rows, row(200, 90, False)]), "spread", "svg[@class='row']")
    assert bands[0].startswith("Margin 0.09 to 0.1 ")
    assert bands[-1] == "Margin under 0 1"


def test_a_round_end_of_a_range_does_not_move(tmp_path):
    """As floats, 0.57 x 10,000 is just under 5,700, and 0.81 x 10,000 just over 8,100."""
    page = page_of(tmp_path, [row(1, 0.6, False, ends=[0.57, 0.81])])
    assert "range 0.5700 to 0.8100" in texts(page, "ranking", "tbody/tr")[0]
