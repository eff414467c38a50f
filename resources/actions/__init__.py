"""Every change to a register."""

from resources.actions.entries import (
    add_entry,
    edit_entry,
    remove_entry,
    verify_entry,
)
from resources.actions.imports import import_entries
from resources.actions.units import add_unit, edit_unit, report_readiness

__all__ = [
    "add_entry",
    "add_unit",
    "edit_entry",
    "edit_unit",
    "import_entries",
    "remove_entry",
    "report_readiness",
    "verify_entry",
]
