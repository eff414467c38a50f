"""Counting: every expected figure is worked out by hand from the story in the test."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from incidents import actions as cases
from incidents import log
from incidents.models import Person
from incidents.tally import Heads, reconcile
from people import actions, queries
from sar.nav.messages import InputError
from sar.web.errors import Forbidden, Refused


def count(case):
    case.refresh_from_db()
    tally = case.tally()
    return {state: heads for state, heads in tally.by_state.items() if heads}, tally.to_match


def test_names_and_head_counts_of_the_same_people_are_counted_once(case, cast, unit):
    by = {"actor": cast.officer}
    names = ["Ana Ficticia", "Íñigo Ejemplo", "Eva Prueba", "Luis Modelo", "Sol Muestra"]
    ana, _inigo, eva, luis, sol = (actions.add_person(case, name=name, **by) for name in names)
    sortie = cases.task_unit(case, unit=unit, **by)
    with pytest.raises(Forbidden):
        actions.take_aboard(sortie, actor=cast.doctor, count=1)

    actions.take_aboard(sortie, actor=cast.osc, count=4, names="1. EJEMPLO, inigo", bound_for="Port")
    assert count(case) == ({"in_danger": 1, "rescued": 4}, 3)
    assert queries.aboard_by_unit(case)[sortie.id].survivors == case.persons_accounted_for == 4

    # Each way of naming someone who was only counted leaves four aboard.
    group = queries.groups(case, cast.osc).get()
    for _twice in range(2):
        actions.match_names(group, actor=cast.osc, names="ficticia ana")
    actions.edit_person(eva, state="rescued", **by)
    actions.change_persons(case, persons=[ana.id, luis.id], state="rescued", tasking=sortie, **by)
    assert count(case) == ({"in_danger": 1, "rescued": 4}, 0)
    assert (eva.tasking, queries.groups(case, cast.officer).count()) == (sortie, 0)

    actions.take_aboard(sortie, actor=cast.osc, dead=1, bound_for="Port")
    assert count(case) == ({"rescued": 4, "dead": 1}, 1) and not case.tally().reconciled
    actions.edit_person(sol, state="dead", **by)
    assert case.log.last().data["event"] == "persons_reconciled"
    assert sol not in queries.persons(case, cast.osc) and not queries.persons(case, cast.observer)

    actions.land(sortie, actor=cast.osc)
    assert count(case) == ({"landed": 4, "dead": 1}, 0)
    assert (queries.aboard_by_unit(case), queries.landed_by_place(case)) == ({}, [("Port", 4)])
    actions.take_aboard(sortie, actor=cast.osc, names="Sol Muestra")  # alive after all, or a namesake
    assert (case.tally().discrepancy, case.log.last().data["event"]) == (1, "persons_unreconciled")
    case.refresh_from_db()
    assert log.first_broken_entry(case) is None


def test_part_of_a_group_moves_and_the_rest_stay(case, cast, unit):
    by = {"actor": cast.officer}
    raft = actions.add_person(case, name="Raft", count=5, state="located", **by)
    boat, ship = cases.task_unit(case, unit=unit, **by), cases.task_passing_ship(case, name="Ship", **by)
    actions.move_part(raft, count=2, state="rescued", tasking=boat, **by)
    with pytest.raises(Refused, match="only 3 left"):
        actions.move_part(raft, count=4, state="rescued", **by)
    actions.take_aboard(ship, count=3, source=raft, **by)
    actions.take_aboard(boat, count=1, source=ship.persons.get(), **by)
    assert count(case) == ({"rescued": 5}, 0)
    assert {id: load.survivors for id, load in queries.aboard_by_unit(case).items()} == {
        boat.id: 3,
        ship.id: 2,
    }

    cook = actions.add_person(case, name="Cook", state="missing", **by)
    with pytest.raises(InputError, match="several places"):
        actions.edit_person(cook, state="rescued", **by)
    actions.edit_person(cook, state="rescued", additional=True, **by)
    assert case.tally().discrepancy == 1


@given(
    st.none() | st.integers(0, 60),
    st.lists(
        st.builds(
            Heads, st.sampled_from(Person.State.values), st.booleans(), st.booleans(), st.integers(0, 20)
        )
    ),
)
def test_the_count_adds_up_or_says_that_it_does_not(on_board, rows):
    tally = reconcile(on_board, rows)
    recovered = sum(row.heads for row in rows if row.state in Person.ACCOUNTED)
    assert tally.accounted == recovered and min(tally.by_state.values()) >= 0
    assert tally.listed + tally.to_match == sum(row.heads for row in rows)
    if on_board is not None:
        assert tally.accounted + tally.unaccounted == on_board + tally.discrepancy
    assert tally.reconciled == (on_board == recovered == sum(row.heads for row in rows))
