"""First phases as the Plan SAR Marítimo Nacional gives them, the responsible centre, and matching."""

import pytest

from alerts import actions, notification
from alerts.models import Alert
from alerts.models.alert import FORMATS, Call
from alerts.short_forms import SHORT_FORMS
from alerts.triage.responsibility import responsible
from incidents import actions as cases
from incidents.models import Nature
from sar.accounts import profiles
from sar.accounts.models import Centre
from sar.accounts.profiles import vocabulary
from sar.nav.geodesy import Position
from tests.alerts.formats import messages as m


@pytest.fixture
def uruguay(cast):
    Centre.objects.update(profile="uy-maritime")
    for user in (cast.ats, cast.officer):
        user.refresh_from_db()


def test_the_plans_first_phases(uruguay, cast, pages):
    officer = pages(cast.officer)
    for form, values, phase, paragraph in [
        ("flare", {"flare_colour": "red"}, "DETRESFA", "3.4.3"),
        ("flare", {"flare_colour": "orange"}, "DETRESFA", "3.4.3"),
        ("flare", {}, "DETRESFA", "3.4.3"),
        ("flare", {"flare_colour": "white"}, "ALERFA", "3.4.3"),
        ("audible", {}, "ALERFA", "3.3.2.1"),
        ("audible", {"beacon_report": "first_alert"}, "INCERFA", "3.3.2.1"),
        ("audible", {"beacon_report": "first_composite"}, "ALERFA", "3.3.2.1"),
        ("audible", {"beacon_report": "second_composite"}, "DETRESFA", "3.3.2.1"),
        ("voice", {"signal": "mayday", "nature": "no_propulsion"}, "DETRESFA", "3.8.3"),
        ("voice", {"signal": "other_words"}, "ALERFA", "3.8.3"),
        ("voice", {"signal": "pan_pan", "nature": "overdue"}, "ALERFA", "3.8.3"),
        ("voice", {"signal": "other_words", "nature": "sinking"}, "DETRESFA", "Annex 12"),
        ("mobile", {"nature": "no_propulsion"}, "ALERFA", "3.14"),
        ("inmarsat", {"nature": "not_under_command"}, "DETRESFA", "3.7.2"),
        ("automatic", {}, "DETRESFA", "3.9"),
        ("overdue", {}, "INCERFA", "Annex 12"),
        ("medical", {}, "ALERFA", "medical"),
        ("flare", {"flare_colour": "red", "phase": "ALERFA"}, "ALERFA", "Stated"),
    ]:
        assert officer.post(f"/alerts/new/{form}/", values).status_code == 302
        alert = Alert.objects.first()
        assert (alert.phase, paragraph in alert.rule["en"]) == (phase, True), (form, values)
        assert ("Anexo 12 de la OACI" in alert.rule["es"]) == ("Annex 12" in alert.rule["en"])
    assert paragraph in officer.get(alert.get_absolute_url()).text


def test_a_dsc_alert_is_distress_whatever_its_nature(uruguay, take):
    alert = take(m.sentence("CDDSC,12,7709990010,12,06,00,3351405408,0052,,,S,E"))
    assert (alert.particulars["nature"], alert.phase) == ("not_under_command", "DETRESFA")
    assert "3.5.4" in alert.rule["es"]


@pytest.mark.parametrize(
    ("limits", "percent", "phase"),
    [
        ((40, 37, 45, 40), 19, "INCERFA"),
        ((40, 37, 45, 40), 20, "ALERFA"),
        ((36, 34, 56, 53), 19, "DETRESFA"),
        ((40, 34, 56, 40), 19, "DETRESFA"),
        ((20, 10, 30, 20), 19, "DETRESFA"),
    ],
)
def test_the_beacon_table(uruguay, take, region, limits, percent, phase):
    region(*limits)
    assert take(m.SIT185.replace("PROB 20", f"PROB {percent}")).phase == phase


@pytest.mark.parametrize("name", profiles.ProfileName.values)
def test_every_profile_has_a_rule_for_everything_in_both_languages(name):
    rules = profiles.load(name).first_phase
    known = {"call", "format", "signal", "nature", "flare_colour", "beacon_report", "only_doppler_b"}
    assert (rules[-1].when, rules[-1].phase) == ({}, "DETRESFA")
    assert all(
        set(rule.says) == {"en", "es"} and set(rule.when) <= {*known, "b_percent_below"} for rule in rules
    )


def test_a_rule_may_name_whatever_an_alert_can_say():
    assert {name: set(words) - {""} for name, words in vocabulary.ALERT_FACTS.items()} == {
        "call": set(Call.values) - {"test", "routine"},
        "format": {*FORMATS, "unknown"},
        "signal": {*dict(notification.SIGNALS), "dsc", "inmarsat"},
        "nature": set(Nature.values),
        "flare_colour": set(dict(notification.FLARE_COLOURS)),
        "beacon_report": set(dict(notification.BEACON_REPORTS)),
    }


def test_each_short_form_is_offered(cast, pages):
    page = pages(cast.officer).get("/alerts/new/maritime/").text
    assert all(f"/alerts/new/{name}/" in page for name in SHORT_FORMS)


def test_the_responsible_centre(cast, take, region):
    region(36, 34, 57, 55.5)
    region(36, 34, 55.5, 50, cast.stranger.centre)

    def of(*position):
        found = responsible(actions.report_alert(actor=cast.officer, position=Position(*position)))
        return found.centre, found.outside

    assert [of(-35, -56), of(-35, -52), of(10, 179)] == [
        ("MRCC Test", False),
        ("RCC Elsewhere", True),
        (None, True),
    ]
    # On the limit, 055°30'W, bound for Laguna del Sauce, which lies east of it.
    on_the_limit = responsible(take(m.ALR.replace("3458S05521W", "3458S05530W")))
    assert (on_the_limit.centre, "on the limit" in str(on_the_limit.reason)) == ("RCC Elsewhere", True)
    unlocated = responsible(take(m.ALR.replace("3458S05521W", "NIL").replace("CXZZZ", "CXYYY")))
    assert (unlocated.centre, "RCC Elsewhere" in str(unlocated.reason)) == ("MRCC Test", True)


def test_matching_by_identity_and_by_nearness(case, cast, api, take, later):
    def found(alert):
        matches = api(cast.officer).get(f"/api/v1/alerts/{alert.id}/triage/").data["matches"]
        return [(match["incident"], match["certain"]) for match in matches]

    report = lambda **values: actions.report_alert(actor=cast.officer, **values)
    cases.edit_craft(case.craft.get(), actor=cast.officer, mmsi="770999001")
    cases.suspend(case, actor=cast.chief, reason="Nothing found")
    beacon = take(m.EPIRB)
    assert found(beacon) == found(report(registration="zz 123")) == [(case.id, True)]
    assert api(cast.ats).get(f"/api/v1/alerts/{beacon.id}/triage/").data["matches"] == []
    # 15 and 25 minutes of latitude from the case.
    assert found(report(position=Position(-35.75, -54.25))) == [(case.id, False)]
    assert found(report(position=Position(-35.92, -54.25), call_sign="ZZ12")) == []
    later(hours=25)
    assert found(report(position=Position(-35.75, -54.25))) == []


def test_dismissal_tells_the_verdicts_apart(cast, api):
    officer = api(cast.officer)
    for verdict in ("false_alert", "false_alarm", "hoax"):
        url = f"/api/v1/alerts/{actions.report_alert(actor=cast.officer).id}/dismiss/"
        assert officer.post(url, {"verdict": verdict}).status_code == 400
        assert officer.post(url, {"verdict": verdict, "reason": "Confirmed"}).data["verdict"] == verdict


@pytest.mark.parametrize("nothing", ["N/N", "no tiene", "None", "sin matrícula", "---", "0000", "XXX"])
def test_what_stands_for_no_identity_matches_nothing(cast, api, nothing):
    report = lambda name: actions.report_alert(actor=cast.officer, name=name, registration=nothing)
    case = actions.accept(report("ONE"), actor=cast.officer).incident
    other = report("ANOTHER")
    assert api(cast.officer).get(f"/api/v1/alerts/{other.id}/triage/").data["matches"] == []
    actions.accept(other, actor=cast.officer, incident=case)
    assert [craft.name for craft in case.craft.all()] == ["ONE", "ANOTHER"]
