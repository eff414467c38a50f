from datetime import timedelta
from types import SimpleNamespace

import pytest
from django.db import DatabaseError, transaction
from django.utils import timezone

from alerts.actions import add_feed, edit_feed
from incidents.actions import add_person, write_entry
from people.queries import persons
from resources.actions import edit_unit
from sar.accounts import actions, audit
from sar.accounts.models import Attempt, AuditEntry
from sar.chart.actions import add_layer, edit_layer, remove_layer
from sar.nav.regions import parse_points
from sar.outbox.actions import add_channel, edit_channel
from tests.accounts.consoles import Console
from tests.cast import PASSWORD


def test_the_trail_tells_who_came_in_and_whose_rights_changed(cast, unit, api, pages):
    chief, start = api(cast.chief), AuditEntry.objects.first().id
    desk = Console("192.0.2.7")
    (
        desk.sign_in(PASSWORD, ""),
        desk.sign_in(password="my-other-secret"),
        desk.sign_in(),
        desk.sign_in("doctor"),
    )
    desk.post("/sign-out/")
    actions.add_user(actor=cast.admin, username="new", role="observer")
    actions.edit_user(cast.doctor, actor=cast.admin, role="chief", is_active=False, password=PASSWORD * 2)
    actions.revoke_token(actions.issue_token(actor=cast.admin, user=cast.ats, name="AFTN"), actor=cast.ats)
    actions.issue_console_token("ats", "script")
    edit_unit(unit, actor=cast.officer, crew=[cast.aco])

    entries = [each for each in chief.get("/api/v1/audit/").data["results"][::-1] if each["id"] > start]
    assert [(each["kind"], each["username"], each["actor"], each["text"]) for each in entries] == [
        ("failed_sign_in", None, None, "Unknown user name."),
        ("failed_sign_in", "officer", None, "Wrong password."),
        ("sign_in", "officer", cast.officer.id, "With a password."),
        ("sign_out", "officer", cast.officer.id, ""),
        ("sign_in", "doctor", cast.doctor.id, "With a password."),
        ("sign_out", "doctor", cast.doctor.id, ""),
        ("account", "new", cast.admin.id, "New user. Role: Observer; Centre: MRCC Test"),
        ("account", "doctor", cast.admin.id, "Role: Doctor → Chief (SAR coordinator); May sign in: Yes → No"),
        ("password", "doctor", cast.admin.id, "Set by an administrator."),
        ("token", "ats", cast.admin.id, "Issued: AFTN"),
        ("token", "ats", cast.ats.id, "Revoked: AFTN"),
        ("token", "ats", None, "Issued at the server's console: script"),
        ("crew", "aco", cast.officer.id, "Added to Test Boat."),
        ("crew", "osc", cast.officer.id, "Taken off Test Boat."),
    ]
    assert {each["address"] for each in entries[:6]} == {"192.0.2.7"}
    stored = repr([*AuditEntry.objects.values(), *Attempt.objects.values()]).lower()
    assert PASSWORD not in stored and "my-other-secret" not in stored

    theirs = api(cast.stranger).get("/api/v1/audit/").data["results"]
    assert {each["username"] for each in theirs} == {"admin", "stranger", None}
    wanted = {"kind": "failed_sign_in", "user": cast.officer.id}
    page = pages(cast.admin).get("/audit/", wanted, headers={"Accept-Language": "es"})
    assert len(page.context["entries"]) == 1 and "Contraseña incorrecta." in page.text
    assert chief.get("/api/v1/audit/", {"until": "2003-08-23"}).data["results"] == []


def test_a_centre_s_trail_has_what_others_changed_in_it(cast, api):
    sub = actions.add_centre(actor=cast.admin, name="RSC", parent=cast.centre)
    local = actions.add_user(actor=cast.admin, username="local", role="administrator", centre=sub)
    channel = add_channel(actor=local, name="Mail", kind="email", host="localhost", sender="rsc@example.org")
    reader, start = api(local), AuditEntry.objects.first().id
    actions.edit_centre(sub, actor=cast.admin, profile="uy-maritime")
    api(cast.chief).patch(f"/api/v1/centres/{sub.id}/procedures/", {"amendments": 'form = "aeronautical"'})
    edit_channel(channel, actor=cast.admin, enabled=False)
    actions.edit_user(cast.doctor, actor=cast.admin, centre=sub)
    actions.edit_user(cast.doctor, actor=cast.admin, centre=cast.stranger.centre)

    def kinds(client):
        return [
            each["kind"] for each in client.get("/api/v1/audit/").data["results"][::-1] if each["id"] > start
        ]

    assert kinds(reader) == ["procedures", "procedures", "channel", "account", "account"]
    assert kinds(api(cast.stranger)) == ["account", "token"]


def test_the_trail_has_feeds_centres_regions_and_layers_without_their_secrets(cast):
    admin, start = cast.admin, AuditEntry.objects.first().id
    server = {"kind": "mailbox", "host": "localhost", "port": 993, "username": "rcc"}
    feed = add_feed(actor=admin, name="Mail", password="first-secret", **server)
    edit_feed(feed, actor=admin, enabled=False, password="second-secret")
    edit_feed(feed, actor=admin, name="Mail")
    sub = actions.add_centre(actor=admin, name="RSC", parent=cast.centre)
    actions.edit_centre(sub, actor=admin, time_zone="America/Montevideo")
    points = parse_points("35 S 55 W\n35 S 54 W\n36 S 54 W\n36 S 55 W")
    region = actions.add_region(sub, actor=admin, name="East", points=points)
    region = actions.edit_region(region, actor=admin, name="South", points=points[:3])
    actions.remove_region(region, actor=admin)
    layer = add_layer(sub, actor=admin, name="ENC", url="https://me:secret@a.example/secret/{z}/{x}/{y}")
    edit_layer(layer, actor=admin, url="https://b.example?key=secret&at={z}/{x}/{y}", attribution="Us")
    remove_layer(layer, actor=admin)

    entries = AuditEntry.objects.filter(id__gt=start, actor=admin).reverse()
    assert [(each.kind, each.text) for each in entries] == [
        (
            "feed",
            "Feed “Mail”. Added. Kind of feed: IMAP mailbox; Switched on: Yes; Alarm after silence (min): 60;"
            " Host: localhost; Port: 993; User name: rcc",
        ),
        ("feed", "Feed “Mail”. Switched on: Yes → No"),
        ("feed", "Feed “Mail”. New password."),
        ("centre", entries[3].text),
        ("centre", "Centre “RSC”. Time zone: UTC → America/Montevideo"),
        ("centre", "Region “East”. Added. Kind: Region"),
        ("centre", "Region “South”. New limits."),
        ("centre", "Region “South”. Name: East → South"),
        ("centre", "Region “South”. Removed."),
        ("chart_layer", "Chart layer “ENC”. Added, from a.example."),
        ("chart_layer", "Chart layer “ENC”. New URL, at b.example. It was at a.example."),
        ("chart_layer", "Chart layer “ENC”. Credit: — → Us"),
        ("chart_layer", "Chart layer “ENC”. Removed."),
    ]
    assert entries[3].text.startswith("Centre “RSC”. Added. Sub-centre of: MRCC Test;")
    assert {each.centre_id for each in entries[3:]} == {sub.id}
    assert "secret" not in repr(list(entries.values()))


def test_nothing_in_the_trail_can_be_changed(cast):
    for change in (AuditEntry.objects.all().delete, lambda: AuditEntry.objects.update(kind="crew")):
        with pytest.raises(DatabaseError, match="pgtrigger"), transaction.atomic():
            change()


def test_repeated_medical_reads_are_one_entry_for_a_user_a_case_and_five_minutes(cast, time_machine):
    def read(user, case):
        audit.record_medical_read(
            user, SimpleNamespace(id=case, centre_id=cast.centre.id, number=f"N-{case}")
        )

    for _minute in range(7):
        read(cast.doctor, 1), read(cast.doctor, 1), read(cast.doctor, 2), read(cast.chief, 1)
        time_machine.move_to(timezone.now() + timedelta(minutes=1))
    entries = AuditEntry.objects.filter(kind="medical_read").reverse()
    once = [("doctor", "Case N-1"), ("doctor", "Case N-2"), ("chief", "Case N-1")]
    assert [(each.user.username, each.text) for each in entries] == once * 2


def test_a_read_is_recorded_when_restricted_text_reaches_the_reader_and_only_then(case, cast, api):
    reads = AuditEntry.objects.filter(kind="medical_read").values_list("user__username", "incident_id")
    log = f"/api/v1/incidents/{case.id}/log/"
    api(cast.chief).get(log)
    write_entry(case, actor=cast.doctor, text="Suspected fracture")
    add_person(case, actor=cast.officer, name="NOBODY, Test")
    before = set(reads.all())
    assert "fracture" not in api(cast.observer).get(log).text
    assert persons(case, cast.chief).exists()
    with audit.unseen_reads():
        assert list(persons(case, cast.chief))
    assert ("chief", case.id) not in before and set(reads.all()) == before
    assert "fracture" in api(cast.chief).get(log).text
    assert persons(case, cast.doctor).filter(named=True).first()
    assert set(reads.all()) == before | {("chief", case.id), ("doctor", case.id)}
