"""A MEDEVAC and a ferry's evacuation, through REST, on a controlled clock."""

from datetime import UTC, datetime, timedelta

import pytest
import time_machine

from incidents import log
from incidents.models import Incident
from people.actions import change_persons
from people.notices import notices
from sar.accounts.actions import edit_centre
from sar.accounts.profiles import ProfileName
from tests.people.manifests import csv_bytes, passengers

START = datetime(2031, 3, 10, 3, 0, tzinfo=UTC)
MEDICAL_STEPS = ("medical_checklist", "medical_advice", "evacuation_decision")


@pytest.fixture
def clock():
    with time_machine.travel(START, tick=False) as traveller:
        yield lambda **time: traveller.shift(timedelta(**time))


class Case:
    def __init__(self, api, officer, **alert):
        self.api, self.officer = api, officer
        raised = api(officer).post("/api/v1/alerts/", {"position": "35 30 S 054 15 W"} | alert).data
        self.id = api(officer).post(f"/api/v1/alerts/{raised['id']}/accept/").data["incident"]
        self.url = f"/api/v1/incidents/{self.id}/"

    @property
    def record(self):
        return Incident.objects.get(id=self.id)

    def get(self, path, by=None, **query):
        return self.api(by or self.officer).get(f"{self.url}{path}/", query).json()

    def post(self, path, by=None, status=None, **body):
        answer = self.api(by or self.officer).post(f"{self.url}{path}/", body)
        assert answer.status_code in ([status] if status else [200, 201]), answer.data
        return answer.data

    def ticks(self, *keys):
        done = {item["key"]: item["state"] == "done" for item in self.get("checklist")["results"]}
        return [done[key] for key in keys]

    def due(self):
        pending = self.get("deadlines", state="pending")["results"]
        return {one["key"]: datetime.fromisoformat(one["due_at"]) - START for one in pending}

    def events(self):
        return [entry.data["event"] for entry in self.record.log.all() if "event" in entry.data]


@pytest.mark.parametrize("profile", ["iamsar", "uy-maritime"])  # the others add nothing medical
def test_a_call_for_advice_becomes_an_evacuation(clock, cast, unit, api, pages, profile):
    edit_centre(cast.centre, actor=cast.admin, profile=profile)
    case = Case(api, cast.officer, nature="medical", name="NOWHERE TRADER", description="Oiler, feverish")
    patient = "patients/{id}".format(
        **case.post("patients", name="Leo Ficticio", temperature_c="38,9", asthma=True)
    )
    case.post(f"{patient}/advice", by=cast.observer, status=403, treatment="Rest")
    case.post(f"{patient}/advice", status=400, treatment="Rest")  # an officer must say whose it is
    assert case.ticks(*MEDICAL_STEPS) == [True, False, False]
    clock(minutes=10)
    case.post(f"{patient}/advice", by=cast.doctor, recommendation="treat_on_board", treatment="Fluids")
    assert not list(notices(cast.officer))

    clock(hours=2)
    form = (
        pages(cast.officer)
        .get(f"/cases/{case.id}/{patient}/checklist/", headers={"Accept-Language": "es"})
        .text
    )
    assert "Vía aérea / Airway" in form and "Leo Ficticio" in form and "38.9" not in form
    case.post(
        f"{patient}/checklist", infectious=True, fever=True, nosebleed=True, ebola_area=True, pulse="weak"
    )
    case.post(f"{patient}/advice", by=cast.doctor, recommendation="evacuate", urgency="emergency")
    [chart] = case.get("medical", by=cast.doctor)["patients"]
    latest = chart["assessments"][-1]["answers"]
    assert (latest["name"], latest["asthma"], "temperature_c" in latest) == ("Leo Ficticio", True, False)
    assert [advice["occurred_at"][11:16] for advice in chart["advice"]] == ["03:10", "05:10"]
    assert "haemorrhagic" in chart["cautions"][0] and "Ebola" in chart["cautions"][1]
    assert [notice.sounding for notice in notices(cast.officer)] == [True]

    case.post(f"{patient}/decision", by=cast.doctor, status=403, evacuate=True)
    case.post(f"{patient}/decision", status=409, evacuate=False, advice_seen=1)
    case.post(f"{patient}/decision", status=400, evacuate=False)  # against advice, with no reason
    sortie = case.post("taskings", unit=unit.id)["id"]
    case.post(
        f"{patient}/decision", evacuate=True, advice_seen=2, tasking=sortie, precautions="Gloves and masks"
    )
    assert not list(notices(cast.officer))
    assert case.ticks(*MEDICAL_STEPS, "evacuation_unit") == [True] * 4
    assert ("JEFLO" in str(case.record.checklist.get(key="evacuation_decision"))) == (
        profile == "uy-maritime"
    )
    case.post("patients")  # a second one, for whom nothing has been done
    assert case.ticks(*MEDICAL_STEPS) == [False] * 3
    for_crew = case.get("medical", by=cast.osc)
    assert (for_crew["patients"], for_crew["briefings"][0]["precautions"]) == ([], "Gloves and masks")

    clock(hours=1)
    case.post(f"taskings/{sortie}/aboard", by=cast.osc, names="Leo Ficticio", bound_for="Hospital")
    clock(hours=1)
    case.post(f"taskings/{sortie}/land", by=cast.osc)
    assert case.get("persons/count")["landed"] == {"Hospital": 1}
    case.post("close", by=cast.chief, reason="Handed over", outcome="assisted")
    assert case.due()["medical_memorandum"] == timedelta(hours=4 + 24, minutes=10)
    clock(hours=23)
    case.post("medical/memorandum", by=cast.doctor, delivered_to="Chief doctor")
    assert (case.ticks("medical_memorandum"), set(case.due())) == ([True], {"mission_report"})
    steps = [event for event in case.events() if event.startswith(("medical_", "evacuation_"))]
    assert steps == [*["medical_checklist", "medical_advice"] * 2, "evacuation_decided", "medical_memorandum"]


def test_a_ferry_of_five_thousand_is_evacuated(clock, cast, unit, api, pages, django_assert_max_num_queries):
    case = Case(api, cast.officer, nature="fire", name="FERRY", craft_kind="passenger", persons_on_board=5000)
    boat = case.post("taskings", unit=unit.id)["id"]
    ship = case.post("taskings/passing-ship", name="BIG SHIP")["id"]

    def figures(*names):
        tally = case.get("persons/count", by=cast.observer)["tally"]
        return [(tally | tally["by_state"])[name] for name in names]

    # The head counts come first, and the manifest of the same people after them.
    clock(minutes=40)
    case.post(f"taskings/{boat}/aboard", by=cast.osc, count=40, bound_for="Port A")
    case.post(f"taskings/{ship}/aboard", by=cast.osc, status=403, count=1)
    case.post(f"taskings/{ship}/aboard", count=4000, bound_for="Port B")
    everyone = passengers(5000)
    assert case.ticks("mass_manifest") == [False]
    for rows, created in ((everyone, 5000), (everyone[::10], 0)):
        sent = api(cast.officer).post(f"{case.url}persons/import/", csv_bytes(rows), content_type="text/csv")
        assert (sent.data["created"], sent.data["to_check"]) == (created, 0)
    assert figures("rescued", "in_danger", "unaccounted", "to_match", "discrepancy") == [
        4040,
        960,
        960,
        4040,
        0,
    ]

    officer = pages(cast.officer)
    for path in ("", "header/", "people/", "persons/"):
        with django_assert_max_num_queries(60):
            assert len(officer.get(f"/cases/{case.id}/{path}").content) < 150_000
    assert "4040/5000" in officer.get("/watch/board/").text

    clock(hours=1)
    case.post(f"taskings/{ship}/aboard", count=958, dead=1, bound_for="Port B")
    [group] = case.get("persons", by=cast.osc)["results"]
    names = "\n".join(f"{given} {surname}".upper() for surname, given, _document in everyone[:40])
    case.post(f"persons/{group['id']}/names", by=cast.osc, names=names)
    clock(hours=3)
    case.post(f"taskings/{boat}/land", by=cast.osc)
    case.post(f"taskings/{ship}/land")
    *ashore, dead, last = case.record.persons.filter(named=True, state="in_danger").values_list(
        "id", flat=True
    )
    case.post("persons/change", persons=ashore, state="landed", landed_place="port b")
    case.post("persons/change", persons=[dead], state="dead")
    case.post("persons/change", persons=[last], state="missing")
    assert figures("landed", "dead", "missing", "to_match", "reconciled") == [4998, 1, 1, 0, False]
    assert [person["id"] for person in case.get("persons", kin="due")["results"]] == [dead, last]

    kin = case.post(f"persons/{last}/next-of-kin", name="Tía Ficticia")["id"]
    case.post(f"next-of-kin/{kin}/told")
    case.post("interviews", by=cast.osc, seen_in_water=1, position="35 31 S 054 16 W", history="Asthma")
    assert case.record.log.last().text.startswith(
        "Survivor interviewed. Others seen in the water: 1; Position: 35°31"
    )
    assert "persons_reconciled" not in case.events()
    # One family has been told, but not that of the dead.
    assert case.ticks("mass_manifest", "next_of_kin", "account_for_all") == [True, False, False]
    clock(hours=1)
    case.post(f"taskings/{boat}/aboard", by=cast.osc, names=everyone[-1][2])  # by the document alone
    assert figures("accounted", "reconciled") == [5000, True] and "persons_reconciled" in case.events()
    assert [kin["up_to_date"] for kin in case.get("next-of-kin")["results"]] == [False]
    assert case.ticks("account_for_all") == [True]
    assert log.first_broken_entry(case.record) is None


@pytest.mark.parametrize("profile", ProfileName.values)
def test_a_small_ferry_under_each_profile(clock, cast, unit, api, profile):
    edit_centre(cast.centre, actor=cast.admin, profile=profile)
    case = Case(api, cast.officer, nature="sinking", name="FERRY", persons_on_board=50)
    own = {
        "uy-maritime": {"pollution"},
        "uy-aeronautical": {"warn_traffic"},
        "ar-aeronautical": {"medic_ready"},
    }
    asked = [item["key"] for item in case.get("checklist")["results"]]
    assert asked.index("task_units") < asked.index("mass_press")
    assert set(asked) & set().union(*own.values()) == own.get(profile, set())

    boat = case.post("taskings", unit=unit.id)["id"]
    api(cast.officer).post(f"{case.url}persons/import/", csv_bytes(passengers(51)), content_type="text/csv")
    case.post(f"taskings/{boat}/aboard", count=50)
    assert case.ticks("mass_manifest", "account_for_all") == [True, False]  # 51 names, and 50 saved
    first, second, *others, no_show = case.record.persons.filter(named=True).values_list("id", flat=True)
    case.post(f"persons/{no_show}/strike-off", reason="Did not sail")
    assert case.ticks("account_for_all") == [False]  # the heads agree, but no name is matched to them
    change_persons(case.record, actor=cast.officer, persons=[first, second, *others], state="rescued")
    families = [case.post(f"persons/{id}/next-of-kin", name="Tía Ficticia")["id"] for id in (first, second)]
    for kin in families:
        case.post(f"next-of-kin/{kin}/told")
        assert case.ticks("account_for_all", "next_of_kin") == [True, kin == families[-1]]
    case.post("close", status=403 if profile == "uy-aeronautical" else 200, reason="Saved", outcome="rescued")
