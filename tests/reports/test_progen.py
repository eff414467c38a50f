"""What fills the blanks of PROGEN SAR's appendix 2."""

from datetime import UTC, datetime

import pytest
import time_machine

from alerts import actions as alerts
from liaison import actions as liaison
from tests.reports.desk import Desk

NOW = datetime(2025, 3, 10, 1, tzinfo=UTC)


def overdue(cast, **particulars):
    alert = alerts.report_alert(
        actor=cast.officer, form="aeronautical", phase="ALERFA", registration="CXZZZ", **particulars
    )
    return alerts.accept(alert, actor=cast.officer).incident


def test_the_elt_is_as_declared(cast, api):
    # In a flight plan's item R/, U and V are radios and E is the ELT.
    declared = {"VE": "YES", "UV": "NO", "ELT 406": "YES", "Sin ELT": "NO", "ELT: no": "NO", "Delta VHF": ""}
    for typed, said in declared.items():
        desk = Desk(api(cast.officer), overdue(cast, emergency_radio=typed))
        assert desk.draft("progen_6")["elt"] == said, typed


@time_machine.travel(NOW, tick=False)
def test_the_fuel_left_follows_from_the_endurance(cast, api):
    case = overdue(cast, departure_time=NOW.replace(hour=0), endurance="0330")
    assert Desk(api(cast.officer), case).draft("progen_6")["remaining"] == "0230"


@pytest.mark.parametrize(("reply", "asked"), [("no_answer", "TOWER"), ("news", ""), ("there", "")])
def test_a_precom_is_without_results_only_if_it_had_none(cast, api, reply, asked):
    case, by = overdue(cast), {"actor": cast.officer}
    search = liaison.start_search(case, kind="precom", **by)
    for name, said in (("Tower", "nothing"), ("Club", reply)):
        liaison.record_answer(liaison.add_call(search, name=name, **by), reply=said, **by)
    assert Desk(api(cast.officer), case).draft("progen_1")["asked"] == asked


@pytest.mark.parametrize(("upward", "outward", "ends"), [(5, 6, (7, 8)), (10, 11, (12, 13))])
def test_each_end_goes_to_those_who_had_its_announcement(cast, api, upward, outward, ends):
    desk = Desk(api(cast.officer), overdue(cast))
    desk.issue(f"progen_{upward}", to="RCC Above")
    desk.issue(f"progen_{outward}", to="Air Base")
    drafts = [desk.draft(f"progen_{number}") for number in ends]
    assert [(one["to"], one["reference"][-3:]) for one in drafts] == [
        ("RCC Above", "001"),
        ("Air Base", "002"),
    ]
