"""`EnergyUse` and `FactorSet` together give an `Inventory`."""

from typing import TYPE_CHECKING

from ..domain import lazy_exports

if TYPE_CHECKING:
    from .accounting import Method, compared, take_inventory
    from .entries import SITE, Amounts, add
    from .green_power import GreenPower
    from .inventory import Inventory
    from .lifetime import Scalars, Study, read_scalars
else:
    __getattr__ = lazy_exports(__name__)

__all__ = [
    "SITE",
    "Amounts",
    "GreenPower",
    "Inventory",
    "Method",
    "Scalars",
    "Study",
    "add",
    "compared",
    "read_scalars",
    "take_inventory",
]
