"""Result files that are cut off, damaged or too large."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import models
from support.engine import simulate_text
from support.inputs import write

from fuelcycle import InputError, read_results
from fuelcycle.files.disk import MAX_LINE_BYTES, MIB, read_bytes


@pytest.fixture(scope="module")
def small_eso(tmp_path_factory):
    folder = tmp_path_factory.mktemp("eso")
    text = models.building(
        models.WEEK, models.HOURLY, "Output:Meter, InteriorLights:Electricity, Daily;"
    )
    return (simulate_text(folder, text) / "eplusout.eso").read_bytes(), folder / "cut.eso"


@pytest.mark.energyplus
@given(share=st.floats(0, 1))
def test_an_eso_cut_off_anywhere_is_refused(small_eso, share):
    data, path = small_eso
    path.write_bytes(data[: int(share * (data.rindex(b"End of Data") + 10))])
    with pytest.raises(InputError):
        read_results(path)


@pytest.mark.energyplus
@given(share=st.floats(0, 1), junk=st.binary(max_size=12))
def test_a_damaged_eso_never_crashes(small_eso, share, junk):
    data, path = small_eso
    place = int(share * len(data))
    path.write_bytes(data[:place] + junk + data[place:])
    try:
        assert read_results(path).by_fuel["electricity"] > 0
    except InputError as error:
        assert error.file == str(path)  # noqa: PT017


@pytest.mark.energyplus
def test_xml_entities_are_not_expanded(year_run, tmp_path):
    head = '<?xml version="1.0"?>\n<!DOCTYPE r [<!ENTITY x "text">]>\n'
    body = (year_run / "eplustbl.xml").read_text(errors="replace").partition("\n")[2]
    with pytest.raises(InputError, match="DOCTYPE"):
        read_results(write(tmp_path / "eplustbl.xml", head + body))


def test_limits_on_size_and_line_length(tmp_path):
    long_line = write(tmp_path / "a.eso", "Program Version," + "x" * (MAX_LINE_BYTES + 1))
    with pytest.raises(InputError, match="line is longer than the limit"):
        read_results(long_line)
    with pytest.raises(InputError, match="larger than the limit"):
        read_bytes(long_line, MIB)
