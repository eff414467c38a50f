import base64
import hashlib
import hmac
import json
from datetime import timedelta
from functools import partial

import pytest
import time_machine
from django.utils import timezone

from alerts.actions import accept, receive_message
from incidents.actions import close
from incidents.log import first_broken_entry
from incidents.models import Incident
from reports.actions import issue_sitrep
from reports.delivery import actions, outcomes
from reports.delivery.models import Delivery
from reports.delivery.notices import notices
from resources.actions import add_entry, edit_entry
from resources.models import Contact
from sar.accounts.actions import add_centre, add_user
from sar.outbox import sending
from sar.outbox.actions import edit_channel
from sar.outbox.models import Channel
from sar.web.errors import Refused


def states():
    return list(Delivery.objects.values_list("state", flat=True))


def logged(case, event, key):
    return [entry.data[key] for entry in case.log.filter(data__event=event).order_by("seq")]


def test_a_list_reaches_every_kind_of_channel_once(case, cast, message, out, api, pages):
    officer = api(cast.officer)
    mcc = add_entry(Contact, actor=cast.officer, name="MCC Nowhere", kind="mcc", email="old@example.org")
    usual = officer.post("/api/v1/distribution-lists/", {"name": "Usual"}).json()["id"]
    for line in (
        {"contact": mcc.id, "channel": out.email.id},
        {"channel": out.webhook.id, "role": "information"},
        {"name": "Control", "channel": out.aftn.id, "address": "zzzzzrzx", "party": "ats"},
        {"name": "Harbour", "channel": out.fax.id, "address": "000 0100"},
    ):
        assert officer.post(f"/api/v1/distribution-lists/{usual}/addressees/", line).status_code == 201
    edit_entry(mcc, actor=cast.officer, email="mcc@example.org")
    url = f"/api/v1/incidents/{case.id}/messages/{message.id}/deliveries/"

    sent = officer.post(url, {"lists": [usual], "address": "MCC@example.org"}).json()["deliveries"]
    assert officer.post(url, {"lists": [usual]}).status_code == 409
    assert (states(), logged(case, "told", "party")) == (["queued"] * 4, [])
    out.run()
    out.run()

    assert states() == ["sent"] * 4
    ids = {one["name"]: one["identifier"] for one in sent}
    (mail,), (post,) = out.box.mail, out.receiver.posts
    assert (out.box.envelopes, mail["Message-ID"]) == (
        [["mcc@example.org"]],
        f"<{ids['MCC Nowhere']}@example.org>",
    )
    assert mail.get_body().get_content().splitlines() == message.text.splitlines()
    pdf = next(mail.iter_attachments()).get_content()
    assert pdf.startswith(b"%PDF")

    signed = f"{ids['webhook']}.{post.headers['webhook-timestamp']}.".encode() + post.body
    digest = hmac.new(out.secret.encode(), signed, hashlib.sha256).digest()
    assert post.headers["webhook-signature"] == f"v1,{base64.b64encode(digest).decode()}"
    data = json.loads(post.body)["data"]
    assert (data["text"], data["for_action"], base64.b64decode(data["pdf_base64"])) == (
        message.text,
        False,
        pdf,
    )

    (telegram,), (job,) = out.folder.glob(f"*{ids['Control']}-01.txt"), out.folder.glob("*.json")
    assert f"{message.aftn_priority} ZZZZZRZX\n" in telegram.read_text()
    assert "35 30.0'S 054 15.0'W" in telegram.read_text()
    fax = json.loads(job.read_text())
    assert (fax["number"], (out.folder / fax["document"]).read_bytes()) == ("0000100", pdf)
    assert not list(out.folder.glob(".*"))

    receipt = {"identifier": mail["Message-ID"]}
    assert api(cast.ats).post("/api/v1/deliveries/receipts/", receipt).json()["state"] == "acknowledged"
    assert api(cast.ats).post("/api/v1/deliveries/receipts/", {"identifier": "0" * 32}).status_code == 400
    pages(cast.officer).post(f"/deliveries/{sent[1]['id']}/acknowledge/", {"note": "By telephone"})
    assert [one["state"] for one in officer.get(url).json()["results"]] == ["acknowledged"] * 2 + ["sent"] * 2
    assert logged(case, "told", "party") == ["mcc", "ats"]


def test_retries_back_off_then_sound_and_a_later_message_does_not_overtake(case, cast, message, out):
    out.receiver.status = 503
    with time_machine.travel(timezone.now(), tick=False) as clock:
        actions.send_message(message, actor=cast.officer, channel=out.webhook)
        tries, sounding = [], []
        for second in range(0, 80, 5):
            before = len(out.receiver.posts)
            out.run()
            tries += [second] * (len(out.receiver.posts) - before)
            sounding += [second for notice in notices(cast.observer) if notice.sounding]
            clock.shift(5)
        assert (tries, sounding[0], states()) == ([0, 5, 15, 35, 75], 60, ["failed"])
        assert list(notices(cast.stranger)) == []

        out.receiver.status = 200
        actions.send_message(issue_sitrep(case, actor=cast.officer), actor=cast.officer, channel=out.webhook)
        out.run()
        assert list(notices(cast.officer)) == []
    assert [json.loads(post.body)["data"]["number"] for post in out.receiver.posts] == [1] * 6 + [2]
    assert len({(post.headers["webhook-id"], post.body) for post in out.receiver.posts}) == 2
    assert logged(case, "delivery", "state") == ["queued", "failed", "sent", "sent"]


def test_failures_are_answered_and_logged_on_a_closed_case(case, cast, message, out, api):
    out.box.refusals = {f"{name}@example.org": "550 No such user" for name in "abc"}
    everyone = "a@example.org b@example.org c@example.org d@example.org"
    a, b, c, _d = actions.send_message(message, actor=cast.officer, address=everyone)
    close(case, actor=cast.chief, reason="Rescued")
    out.run()
    (notice,) = notices(cast.officer)
    assert (notice.sounding, len(notice.answers), states()) == (True, 3, ["failed"] * 3 + ["sent"])
    assert "550 No such user" in notice.text

    officer = api(cast.officer)
    officer.post(f"/api/v1/deliveries/{a.id}/retry/", {"address": "right@example.org"})
    officer.post(f"/api/v1/deliveries/{b.id}/by-voice/", {"note": "Read back"})
    assert len(list(notices(cast.officer))) == 1
    officer.post(f"/api/v1/deliveries/{c.id}/give-up/", {"reason": "Office closed"})
    out.run()

    assert (states(), list(notices(cast.officer))) == (["sent", "by_voice", "given_up", "sent"], [])
    assert out.box.envelopes == [["d@example.org"], ["right@example.org"]]
    assert officer.post(f"/api/v1/deliveries/{a.id}/retry/").status_code == 409
    assert logged(case, "delivery", "state")[-4:] == ["queued", "by_voice", "given_up", "sent"]
    assert [entry.text for entry in case.log.filter(data__state="sent").order_by("seq")] == [
        f"SITREP 001 sent to {name}@example.org (email)." for name in ("d", "right")
    ]
    failure = case.log.filter(data__state="failed").first()
    assert "El servidor de correo responde: 550" in failure.wordings["es"]
    assert first_broken_entry(Incident.objects.get(id=case.id)) is None


def test_an_address_corrected_in_mid_send_still_gets_the_message(cast, message, out, monkeypatch):
    (delivery,) = actions.send_message(message, actor=cast.officer, address="wrong@example.org")
    with monkeypatch.context() as patch:
        correct = partial(actions.retry, delivery, actor=cast.officer, address="right@example.org")
        patch.setitem(sending.TRANSPORTS, "email", lambda *_: correct())
        sending.attempt(delivery.id, outcomes.report)
    out.run()
    assert (states(), out.box.envelopes) == (["sent"], [["right@example.org"]])


def test_what_no_worker_takes_sounds_and_a_call_to_make_stands(case, cast, message, out):
    operator = add_entry(Contact, actor=cast.officer, name="Owner", kind="operator", phone="000 0101")
    actions.send_message(message, actor=cast.officer, address="ZZZZZRZX")
    (call,) = actions.send_message(message, actor=cast.officer, contact=operator)
    with time_machine.travel(timezone.now() + timedelta(seconds=61)):
        assert [notice.sounding for notice in notices(cast.officer)] == [True, False]
    actions.pass_by_voice(call, actor=cast.officer)
    assert logged(case, "told", "party") == ["operator"]


def test_an_exercise_leaves_only_by_a_channel_marked_for_it(case, cast, out):
    Incident.objects.filter(id=case.id).update(exercise=True)
    message = issue_sitrep(case, actor=cast.officer)
    for channel in (out.email, out.aftn):
        edit_channel(channel, actor=cast.admin, for_exercises=True)
        channel.refresh_from_db()
    for channel, address in ((out.email, "a@example.org"), (out.aftn, "ZZZZZRZX"), (out.webhook, "")):
        actions.send_message(message, actor=cast.officer, channel=channel, address=address)
    edit_channel(out.aftn, actor=cast.admin, for_exercises=False)
    out.run()
    assert states() == ["sent", "simulated", "simulated"]
    assert (out.receiver.posts, list(out.folder.iterdir())) == ([], [])
    assert out.box.mail[0]["Subject"].startswith("EXERCISE / EJERCICIO")


def test_an_ss_telegram_is_acknowledged_under_the_same_name_on_a_repeat(cast, out):
    filed = f"{timezone.now():%d%H%M}"
    text = f"ZCZC ABC001\nSS ZZZZYCYX\n{filed} ZZZZZRZX\nMAYDAY AIRCRAFT DITCHING 3530S05415W\nNNNN"
    (alert,) = receive_message(text.encode(), actor=cast.ats)
    actions.send_reply(alert, actor=cast.officer)
    out.run()
    Delivery.objects.update(state="queued", next_attempt_at=timezone.now())  # as after a crash
    out.run()
    (file,) = out.folder.iterdir()
    lines = file.read_text().split("\n")
    assert (lines[1], lines[3], Delivery.objects.get().attempts) == ("SS ZZZZZRZX", f"R {filed} ZZZZZRZX", 2)
    with pytest.raises(Refused):
        actions.send_reply(alert, actor=cast.officer)


def test_a_message_waits_for_an_earlier_one_of_its_case_unless_it_is_more_urgent(
    case, cast, out, monkeypatch
):
    arrived, refused = [], []

    def receive(channel, parcel):
        if not refused:
            refused.append(parcel)
            raise ConnectionResetError
        arrived.append(parcel.id)

    def send(priority):
        issued = issue_sitrep(case, actor=cast.officer)
        issued.aftn_priority = priority
        return actions.send_message(issued, actor=cast.officer, address="ZZZZZRZX")[0].id

    monkeypatch.setitem(sending.TRANSPORTS, "aftn", receive)
    with time_machine.travel(timezone.now(), tick=False) as clock:
        first, second, urgent = send("DD"), send("DD"), send("SS")
        out.run()
        out.run()
        assert arrived == [urgent]
        clock.shift(5)
        out.run()
        assert arrived == [urgent, first, second]

        refused.clear()
        hopeless, behind = send("DD"), send("DD")
        out.run()
        actions.give_up(Delivery.objects.get(id=hopeless), actor=cast.officer, reason="Too long")
        out.run()
    assert arrived[3:] == [behind]


def test_what_has_failed_but_is_still_being_tried_is_not_queued_twice(cast, message, out):
    out.receiver.status = 503
    send = partial(actions.send_message, message, actor=cast.officer, channel=out.webhook)
    send()
    with time_machine.travel(timezone.now() + timedelta(seconds=61)):
        out.run()
        assert states() == ["failed"]
        with pytest.raises(Refused):
            send()


def test_someone_on_two_lines_gets_one_telegram_and_counts_as_told(case, cast, message, out):
    usual = actions.add_list(actor=cast.officer, name="Usual")
    for line in ({"address": "ZZZZYXYX"}, {"address": "ZZZZYXYX", "party": "ats"}):
        actions.add_addressee(usual, actor=cast.officer, channel=out.aftn, **line)
    sent = actions.send_message(message, actor=cast.officer, lists=[usual], address="ZZZZYXYX ZZZZZRZX")
    out.run()
    assert [(one.name, one.address) for one in sent] == [("ZZZZYXYX",) * 2, ("ZZZZZRZX",) * 2]
    assert logged(case, "told", "party") == ["ats"]


def test_a_sub_centre_sends_by_its_own_gateway_before_its_parent_s(cast, out):
    sub = add_centre(actor=cast.admin, name="RSC", parent=cast.centre)
    local = add_user(actor=cast.admin, username="local", role="chief", centre=sub)
    own = Channel.objects.create(centre=sub, kind="aftn", name="Own", sender="YYYYYCYX", path=str(out.folder))
    text = f"ZCZC ABC001\nSS YYYYYCYX\n{timezone.now():%d%H%M} ZZZZZRZX\nMAYDAY\nNNNN"
    (alert,) = receive_message(text.encode(), actor=local)
    (reply,) = actions.send_reply(alert, actor=cast.officer)
    message = issue_sitrep(accept(alert, actor=local).incident, actor=local)
    (sent,) = actions.send_message(message, actor=local, address="ZZZZZRZX")
    assert (reply.channel, sent.channel) == (own, own)


def test_a_line_that_had_no_address_still_gets_the_pdf(cast, message, out):
    contact = add_entry(Contact, actor=cast.officer, name="MCC", kind="mcc", email="old@example.org")
    usual = actions.add_list(actor=cast.officer, name="Usual")
    actions.add_addressee(usual, actor=cast.officer, channel=out.email, contact=contact)
    edit_entry(contact, actor=cast.officer, email="")
    (failed,) = actions.send_message(message, actor=cast.officer, lists=[usual])
    actions.retry(failed, actor=cast.officer, address="mcc@example.org")
    out.run()
    assert [one.get_content_type() for one in out.box.mail[0].iter_attachments()] == ["application/pdf"]
