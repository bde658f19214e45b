"""The standards that `check` knows. A new one is a module, its tables and a line here."""

from typing import Final

from . import ashrae90, ashrae189

DEFAULT_STANDARD: Final = ashrae189.STANDARD.name
STANDARDS: Final = {
    standard.name: standard
    for standard in (
        ashrae189.STANDARD,
        ashrae90.edition(2016, cap=None),
        ashrae90.edition(2019, cap=ashrae90.RENEWABLES_CAP),
        ashrae90.edition(2022, cap=ashrae90.RENEWABLES_CAP, deducts_renewables=True),
    )
}
