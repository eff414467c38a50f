"""A case that is both merged and transferred, in either order."""

from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from alerts import actions as alerts
from incidents import actions as cases
from incidents import log
from liaison import actions, queries, strays
from planning import starts
from procedures.circumstances import Circumstances
from records.statistics.scope import Scope
from records.statistics.sorties import effort
from sar.accounts import actions as accounts
from sar.nav.geodesy import Position
from tests.alerts.formats.messages import SIT185


def opened(officer):
    return cases.open_incident(actor=officer, centre=officer.centre, title="The same", phase="ALERFA")


def transferred(case, officer, receiver):
    offer = actions.offer_transfer(case, actor=officer, centre=receiver.centre)
    return actions.accept_transfer(offer, actor=receiver).continued_as


def merged(duplicate, into, officer):
    return alerts.merge_cases(duplicate, into=into, actor=officer, reason="One craft.")


def test_a_transfer_takes_the_hours_of_a_duplicates_sorties(cast, unit):
    by = {"actor": cast.officer}
    with time_machine.travel(timezone.now() - timedelta(days=1), tick=False) as clock:
        case, duplicate = opened(cast.officer), opened(cast.officer)
        boat = cases.task_unit(duplicate, unit=unit, **by)
        ship = cases.task_passing_ship(duplicate, name="PASSER", **by)
        for sortie, state, hours in ((boat, "under_way", 0), (ship, "under_way", 1), (ship, "on_scene", 1)):
            clock.shift(timedelta(hours=hours))
            cases.report_state(sortie, state=state, **by)
        cases.report_state(boat, state="released", **by)
        clock.shift(timedelta(hours=1))
        new = transferred(merged(duplicate, case, cast.officer), cast.officer, cast.stranger)
        clock.shift(timedelta(hours=1))
        cases.close(new, actor=cast.stranger, reason="Found.")
    found = effort(Scope.of(cast.stranger), {new.id: new.alerted_at.timestamp()})
    # The boat was out from hour 0 to 2; the ship from 1 to 4, and on scene from 2.
    assert found.hours == pytest.approx({"Test Boat": 2, "": 3})
    assert (found.sorties, found.faults) == ({"Test Boat": 1, "": 1}, set())
    assert found.to_scene_min == pytest.approx([120])


def test_a_transfer_takes_a_checklist_that_was_added_to_a_duplicate(case, cast):
    duplicate = log.lock(opened(cast.officer), cast.officer)
    log.append(duplicate, cast.officer, "procedure", "Added.", event="kind_added", added="flare")
    case = merged(duplicate, case, cast.officer)
    assert "flare" in Circumstances(case).kinds
    assert "flare" in Circumstances(transferred(case, cast.officer, cast.stranger)).kinds


def test_no_two_leads_of_a_case_share_a_number(case, cast):
    by = {"actor": cast.officer}
    second, third, fourth = (opened(cast.officer) for _ in range(3))
    for one, text in ((fourth, "D"), (third, "C"), (second, "B"), (case, "A")):
        actions.record_lead(one, text=text, **by)
    for duplicate, into in ((fourth, third), (second, case), (third, case)):
        merged(duplicate, into, cast.officer)
    actions.record_lead(case, text="E", **by)
    assert case.log.filter(text=f"Lead 1 of case {third.number} is lead 3 here.").exists()
    for one in (case, transferred(case, cast.officer, cast.stranger)):
        assert sorted(queries.leads(one).values_list("number", "text")) == list(enumerate("ABCDE", 1))


def test_a_lent_unit_goes_on_when_the_received_case_is_merged(case, cast, unit):
    sortie = cases.task_unit(case, unit=unit, actor=cast.officer)
    cases.report_state(sortie, state="on_scene", actor=cast.officer)
    theirs = merged(transferred(case, cast.officer, cast.stranger), opened(cast.stranger), cast.stranger)
    assert list(theirs.taskings.values_list("unit", "state")) == [(unit.id, "on_scene")]


def test_the_first_centres_alerts_count_when_the_received_case_is_merged(cast):
    (alert,) = alerts.receive_message(SIT185.encode(), actor=cast.officer)
    first = alerts.accept(alert, actor=cast.officer).incident
    theirs = merged(transferred(first, cast.officer, cast.stranger), opened(cast.stranger), cast.stranger)
    assert list(starts.together(theirs).values()) == [0.8, 0.2]  # the Doppler pair's PROB 80 and PROB 20
    assert (list(queries.alerts_of(theirs)), queries.earlier_transfers(theirs)) == (
        [alert],
        [first.transfers.get()],
    )


def test_a_late_alert_follows_its_case_through_a_merge_and_a_second_transfer(case, cast, api):
    third = accounts.add_centre(actor=cast.admin, name="RCC Third")
    last = accounts.add_user(actor=cast.admin, username="third", role="officer", centre=third)
    theirs = merged(transferred(case, cast.officer, cast.stranger), opened(cast.stranger), cast.stranger)
    final = transferred(theirs, cast.stranger, last)
    assert api(last).get(f"/api/v1/transfers/{case.transfers.get().id}/log/").status_code == 200
    with time_machine.travel(timezone.now() + strays.OUTSIDE_FOR + timedelta(days=1)):
        late = alerts.report_alert(call_sign="ZZ-123", position=Position(-36, -54), actor=cast.ats)
        actions.pass_on(late, actor=cast.officer)
    assert queries.leads(final).get().position == Position(-36, -54)


def test_news_that_was_waiting_at_the_transfer_is_passed_on(case, cast):
    alert = alerts.update_alert(case.alerts.get(), position=Position(-36, -54), actor=cast.officer)
    alerts.acknowledge(alert, actor=cast.officer)
    theirs = transferred(case, cast.officer, cast.stranger)
    assert [one for one, _transfer in strays.waiting(cast.officer)] == [alert]
    actions.pass_on(queries.alerts_of(theirs).get(), actor=cast.officer)
    assert (queries.leads(theirs).get().position, list(strays.waiting(cast.officer))) == (
        Position(-36, -54),
        [],
    )
