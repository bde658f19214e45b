"""The OpenStudio door: the measures' arguments, their work and their packaging."""

from typing import TYPE_CHECKING

from ..domain import lazy_exports

if TYPE_CHECKING:
    from .install import install_measures
else:
    __getattr__ = lazy_exports(__name__)

__all__ = ["install_measures"]
