"""The vocabulary: fuels, units, quantities, hours, names, errors and the registry of findings."""

from typing import TYPE_CHECKING

from .exports import lazy_exports

if TYPE_CHECKING:
    from .errors import InputError, NotWanted, UnknownName, require
    from .finding_codes import CODES
    from .findings import Finding, by_weight, counted, distinct, open_findings
    from .frames import frame
    from .fuels import (
        DISTRICT_CARRIERS,
        ELECTRICITY,
        END_USES,
        FUELS,
        MODEL_NAMES,
        NATURAL_GAS,
        UNASSIGNED,
        find_end_use,
        find_fuel,
        label,
        parse_fuel,
    )
    from .hours import MONTH_NAMES, Hour, hours_of_year, month_number
    from .names import choose, choose_name, key, split_pair, unknown
    from .numerals import ambiguous, decimal_mark, is_ambiguous, parse_number
    from .problems import Problems
    from .quantities import (
        CARBON_PER_CO2,
        CO2E,
        GASES,
        LABELS,
        POLLUTANTS,
        SOURCE,
        VOLUME_UNITS,
        base_unit,
        find_quantity,
    )
    from .units import (
        BTU,
        FOOT,
        GALLON,
        KWH,
        MJ,
        MMBTU,
        MWH,
        POUND,
        TABLE_AREA,
        TABLE_ENERGY,
        TABLE_POWER,
        energy_unit,
        factor_unit,
        parse_area,
        parse_energy,
        parse_price,
    )
    from .version import SCHEMA, __version__
else:
    __getattr__ = lazy_exports(__name__)

__all__ = [
    "BTU",
    "CARBON_PER_CO2",
    "CO2E",
    "CODES",
    "DISTRICT_CARRIERS",
    "ELECTRICITY",
    "END_USES",
    "FOOT",
    "FUELS",
    "GALLON",
    "GASES",
    "KWH",
    "LABELS",
    "MJ",
    "MMBTU",
    "MODEL_NAMES",
    "MONTH_NAMES",
    "MWH",
    "NATURAL_GAS",
    "POLLUTANTS",
    "POUND",
    "SCHEMA",
    "SOURCE",
    "TABLE_AREA",
    "TABLE_ENERGY",
    "TABLE_POWER",
    "UNASSIGNED",
    "VOLUME_UNITS",
    "Finding",
    "Hour",
    "InputError",
    "NotWanted",
    "Problems",
    "UnknownName",
    "__version__",
    "ambiguous",
    "base_unit",
    "by_weight",
    "choose",
    "choose_name",
    "counted",
    "decimal_mark",
    "distinct",
    "energy_unit",
    "factor_unit",
    "find_end_use",
    "find_fuel",
    "find_quantity",
    "frame",
    "hours_of_year",
    "is_ambiguous",
    "key",
    "label",
    "lazy_exports",
    "month_number",
    "open_findings",
    "parse_area",
    "parse_energy",
    "parse_fuel",
    "parse_number",
    "parse_price",
    "require",
    "split_pair",
    "unknown",
]
