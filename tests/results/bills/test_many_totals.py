"""Many totals of one kind are each checked, and are told of once."""

import pytest
from support.commands import codes
from support.inputs import KWH, write

from fuelcycle import InputError, read_results

METERS = range(1, 21)
MONTHS = [f"2025-{month:02}" for month in range(1, 13)]
#: Meter n uses n kWh a month.
ALL_KWH = 12 * 20 * 21 / 2
SET_ASIDE = {"bill-period", "bill-rows-left-out"}


def read(folder, total_of, header="Meter,Kind,Month,Electricity (kWh)"):
    lines = [header]
    for n in METERS:
        lines += [*(f"M{n},Bill,{month},{n}" for month in MONTHS), *total_of(n)]
    return read_results(write(folder / "bills.csv", "\n".join(lines)))


def test_totals_with_no_period_are_gathered(tmp_path):
    use = read(tmp_path, lambda n: [f"Total,,,{12 * n}"])
    assert use.by_fuel["electricity"] / KWH == pytest.approx(ALL_KWH)
    assert (codes(use), len(use.findings)) == (SET_ASIDE, 2)
    assert [item.what for item in use.left_out] == [
        "each of 20 rows (lines 14, 27, 40, 53 and 16 more)"
    ]


def test_one_total_among_many_that_exceeds_the_bills_is_told_apart(tmp_path):
    use = read(tmp_path, lambda n: [f"Total,,,{9999 if n == 2 else 12 * n}"])
    assert [item.what for item in use.left_out if not item.is_harmless] == ["line 27"]


@pytest.mark.parametrize("label", ["Total", "Total {}"])
def test_totals_with_periods_are_gathered(tmp_path, label):
    use = read(tmp_path, lambda n: [f"M{n},{label.format(n)},{month},{n}" for month in MONTHS])
    (totals,) = use.left_out
    assert [use.by_fuel["electricity"], totals.joules] == pytest.approx([ALL_KWH * KWH] * 2)
    assert (codes(use), len(use.findings)) == (SET_ASIDE, 2)


def test_one_wrong_total_among_many_is_refused(tmp_path):
    with pytest.raises(InputError, match="line 27: A row named Total could repeat"):
        read(tmp_path, lambda n: [f"M{n},Total,2025-01,{n + (n == 2)}"])


def test_a_dated_total_that_names_its_meter_is_counted_once(tmp_path):
    lines = ["Meter,Start Date,End Date,Electricity (kWh)"]
    for meter, half in (("East", 100), ("West", 230)):
        lines += [
            f"{meter},2025-01-01,2025-06-30,{half}",
            f"{meter},2025-07-01,2025-12-31,{half + 10}",
            f"{meter} total,2025-01-01,2025-12-31,{2 * half + 10}",
        ]
    use = read_results(write(tmp_path / "bills.csv", "\n".join(lines)))
    assert use.by_fuel["electricity"] / KWH == pytest.approx(680)
    assert codes(use) == {"bill-period", "bill-rows-left-out"}
