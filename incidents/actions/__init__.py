"""Every change to a case. Pages, REST and tasks all come through these functions."""

from incidents.actions.answers import acknowledge_task, decline_task
from incidents.actions.coordination import designate, relieve, set_communications
from incidents.actions.entries import correct_entry, write_entry
from incidents.actions.lifecycle import close, declare_phase, edit_incident, open_incident, reopen, suspend
from incidents.actions.particulars import (
    add_craft,
    add_fix,
    add_weather,
    edit_craft,
    withdraw_fix,
)
from incidents.actions.persons import add_person, edit_person
from incidents.actions.taskings import (
    alert_unit,
    carry_over,
    check_in,
    report_state,
    standing_sortie,
    task_nearby_ship,
    task_passing_ship,
    task_unit,
)

__all__ = [
    "acknowledge_task",
    "add_craft",
    "add_fix",
    "add_person",
    "add_weather",
    "alert_unit",
    "carry_over",
    "check_in",
    "close",
    "correct_entry",
    "declare_phase",
    "decline_task",
    "designate",
    "edit_craft",
    "edit_incident",
    "edit_person",
    "open_incident",
    "relieve",
    "reopen",
    "report_state",
    "set_communications",
    "standing_sortie",
    "suspend",
    "task_nearby_ship",
    "task_passing_ship",
    "task_unit",
    "withdraw_fix",
    "write_entry",
]
