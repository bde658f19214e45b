"""The registry of findings, from which the table in docs/findings.md is made."""

from typing import Final

from .codes.bills import BILL_CODES
from .codes.check import CHECK_CODES
from .codes.costs import COST_CODES
from .codes.factors import FACTOR_CODES
from .codes.models import MODEL_CODES
from .codes.results import RESULT_CODES
from .codes.review import REVIEW_CODES

TOPICS: Final = {
    "Simulation results": RESULT_CODES,
    "Bills and typed use": BILL_CODES,
    "Costs": COST_CODES,
    "The check": CHECK_CODES,
    "The review of the two models": REVIEW_CODES,
    "Factors and inventories": FACTOR_CODES,
    "Injecting and simulating": MODEL_CODES,
}
CODES: Final = {name: code for codes in TOPICS.values() for name, code in codes.items()}
