"""Green Button XML, alone and zipped."""

import zipfile
from datetime import UTC, datetime

import pytest
from support.commands import codes
from support.inputs import KWH, MMBTU, write

from fuelcycle import InputError, read_results
from fuelcycle.domain.errors import AmbiguousValue
from fuelcycle.results.bills import green_button_feed

#: Chicago's: the second Sunday of March to the first Sunday of November, at 2:00.
CHICAGO = (
    "<dstEndRule>B40E2000</dstEndRule><dstOffset>3600</dstOffset>"
    "<dstStartRule>360E2000</dstStartRule><tzOffset>-21600</tzOffset>"
)
#: Midnight in Chicago, in summer.
JULY = int(datetime(2024, 7, 1, 5, tzinfo=UTC).timestamp())


def entry(address, kind, body, *related):
    links = "".join(f'<link rel="related" href="{link}"/>' for link in related)
    content = f'<content><{kind} xmlns="http://naesb.org/espi">{body}</{kind}></content>'
    return f'<entry><link rel="self" href="{address}"/>{links}{content}</entry>'


def channel(number, value, point=1, hours=24, cost="", **fields):
    fields = {"uom": 72, "powerOfTenMultiplier": 3} | fields
    readings = "".join(
        f"<IntervalReading>{cost}<timePeriod><duration>{3600 * hours}</duration>"
        f"<start>{JULY + 3600 * hour}</start></timePeriod><value>{value}</value></IntervalReading>"
        for hour in range(0, 8760, hours)
    )
    address = f"UsagePoint/{point}/MeterReading/{number}"
    codes_xml = "".join(f"<{name}>{code}</{name}>" for name, code in fields.items())
    return (
        entry(address, "MeterReading", "", f"ReadingType/{number}")
        + entry(f"ReadingType/{number}", "ReadingType", codes_xml)
        + entry(f"{address}/IntervalBlock/1", "IntervalBlock", readings)
    )


def feed(*channels, zone=CHICAGO):
    points = [
        entry(
            f"UsagePoint/{n}",
            "UsagePoint",
            f"<ServiceCategory><kind>{n - 1}</kind></ServiceCategory>",
        )
        for n in (1, 2, 3)
    ]
    clock = entry("LocalTimeParameters/1", "LocalTimeParameters", zone)
    return (
        f'<feed xmlns="http://www.w3.org/2005/Atom">{"".join([*points, clock, *channels])}</feed>'
    )


def read(folder, text):
    return read_results(write(folder / "usage.xml", text))


def test_hours_with_daylight_saving_make_a_whole_year(tmp_path):
    use = read(tmp_path, feed(channel(1, 2, hours=1), channel(2, 48)))
    assert (use.run_period, use.hours) == ("2024-07-01 to 2025-06-30", 8760)
    assert (use.by_fuel, codes(use)) == ({"electricity": 17_520 * KWH}, {"bill-period"})
    assert [(item.ground, item.joules) for item in use.left_out] == [("contained", 17_520 * KWH)]


def test_multipliers_directions_fuels_and_costs(tmp_path):
    use = read(
        tmp_path,
        feed(
            channel(1, 10, flowDirection=1, cost="<cost>150000</cost>"),
            channel(2, 4000, flowDirection=19, powerOfTenMultiplier=0),
            channel(3, 6, flowDirection=4),
            channel(4, 2000, point=2, uom=169, powerOfTenMultiplier=-3),
            channel(5, 9, point=3, uom=128),
            channel(6, 9, uom=38),
        ),
    )
    assert use.by_fuel == pytest.approx({"electricity": 3650 * KWH, "natural_gas": 73 * MMBTU})
    assert (use.generation.sold, use.tariffs[0].cost) == (1460 * KWH, 547.5)
    assert len(use.left_out) == 3
    assert codes(use) == {"bill-period", "bill-rows-left-out", "generation-unknown"}


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (feed(channel(1, 1, flowDirection=4)), "net-only"),
        (feed(channel(1, 1), channel(2, 1, flowDirection=20)), "left-out"),
        (feed(channel(1, 1), channel(2, 1, point=2, uom=38)), "left-out"),
        (feed(channel(1, 100), channel(2, 101)), "bill-overlap"),
        (feed(channel(1, 1), channel(2, "", point=2, uom=169)), "bill-gap"),
        (feed(channel(1, 1), zone=""), "bill-dates-assumed"),
    ],
    ids=["net", "direction", "demand", "two series", "no values", "no zone"],
)
def test_what_is_unclear_is_said(tmp_path, text, code):
    use = read(tmp_path, text)
    assert code in codes(use)
    assert use.run_period == "2024-07-01 to 2025-06-30"


def test_a_zip_of_two_meters(tmp_path):
    with zipfile.ZipFile(tmp_path / "download.zip", "w") as archive:
        archive.writestr("electric.xml", feed(channel(1, 1)))
        archive.writestr("gas.xml", feed(channel(1, 2, point=2)).encode("utf-16"))
        archive.writestr("style.xslt", "<xsl/>")
    use = read_results(tmp_path / "download.zip")
    assert use.by_fuel == {"electricity": 365 * KWH, "natural_gas": 730 * KWH}
    assert use.findings[0].message.startswith(str(tmp_path / "download.zip"))
    assert list(read_results(tmp_path / "download.zip/gas.xml").by_fuel) == ["natural_gas"]


def test_an_error_inside_a_zip_keeps_its_class(tmp_path):
    with zipfile.ZipFile(tmp_path / "download.zip", "w") as archive:
        archive.writestr("use.csv", "fuel,amount,unit\ngas,1,MBtu")
    with pytest.raises(AmbiguousValue, match=r"download\.zip.use\.csv, line 2"):
        read_results(tmp_path / "download.zip")


def test_files_that_are_refused(tmp_path, monkeypatch):
    sound = feed(channel(1, 1))
    for text, message in (
        (sound[:-500], "cut off or damaged"),
        (f"<!DOCTYPE feed>{sound}", "DOCTYPE"),
        (feed(channel(1, "many")), "'many', which is no number"),
    ):
        with pytest.raises(InputError, match=message):
            read(tmp_path, text)
    assert green_button_feed.MAX_READINGS > 10 * 366 * 96
    monkeypatch.setattr(green_button_feed, "MAX_READINGS", 364)
    with pytest.raises(InputError, match="limit of 364 readings"):
        read(tmp_path, sound)
