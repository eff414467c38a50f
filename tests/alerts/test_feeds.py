"""Each way in, against a real folder, mailbox or loopback socket, with a restart in the middle."""

import imaplib
import socket
import ssl
import subprocess
import time
from contextlib import closing, contextmanager
from email import message_from_bytes, policy
from email.message import EmailMessage
from threading import Event, Thread

import pytest
from django.conf import settings
from django.db import OperationalError
from django.utils import timezone

from alerts import actions
from alerts.feeds import folder, mailbox, runner, sentences, sockets
from alerts.feeds.line import Line
from alerts.models import Alert, Feed, Receipt, Report, Unread
from tests.alerts.formats import messages as m
from tests.alerts.imap import Mailbox
from tests.runtime.installation import eventually, free_port

committing = pytest.mark.django_db(transaction=True)
LOOPBACK = "127.0.0.1"
SECRET = "correct horse"
SHIPS = [m.ais(mmsi=770990000 + number, status=0, lat=-35, lon=-54)[0] for number in range(500)]


@pytest.fixture(autouse=True)
def brisk(monkeypatch):
    for module, names in ((folder, ["POLL_S"]), (mailbox, ["POLL_S"]), (runner, ["LOOK_S", "RECONNECT_S"])):
        for name in names:
            monkeypatch.setattr(module, name, 0.05)
    monkeypatch.setattr(runner, "RECONNECT_MAILBOX_S", 0.05)


@contextmanager
def running():
    stop = Event()
    thread = Thread(target=runner.run, args=[stop])
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join()


def add(cast, kind, **values):
    return actions.add_feed(actor=cast.admin, name="Test feed", kind=kind, **values)


def heard():
    return list(Alert.objects.filter(state="new").order_by("id").values_list("format", "times_heard"))


def lines(*sentences):
    return "".join(f"{one}\r\n" for one in sentences).encode()


def reopened():
    """Waits for a sign of life later than this call."""
    Feed.objects.update(working_at=None)
    eventually(lambda: Feed.objects.get().working_at)


@committing
def test_a_folder(cast, tmp_path, monkeypatch, api):
    inbox = tmp_path / "in"
    add(cast, "folder", path=str(inbox))
    with running():
        eventually(lambda: Feed.objects.get().problem.get("en") == "The folder does not exist.")
        inbox.mkdir()
        (tmp_path / "private").write_text("MAYDAY")
        (inbox / "link.txt").symlink_to(tmp_path / "private")
        (inbox / "año.txt").write_bytes(m.ALR.encode("utf-16"))
        eventually(lambda: heard() == [("icao", 1)])
    (inbox / "fax.PDF").write_bytes(b"%PDF-1.4 \x00\xff")
    monkeypatch.setattr(folder, "MOVE_AFTER_S", 0.1)
    with running():
        eventually(lambda: len(list(inbox.glob("taken/*/*"))) == 2)
    assert (heard(), Feed.objects.get().health) == ([("icao", 1), ("file", 1)], "working")
    fax = api(cast.officer).get(f"/api/v1/alerts/{Alert.objects.first().id}/original/")
    assert (fax.content, fax["Content-Disposition"][-5:]) == (b"%PDF-1.4 \x00\xff", '.pdf"')


@committing
def test_a_file_whose_writer_paused_is_read_to_its_end(cast, tmp_path):
    add(cast, "folder", path=str(tmp_path))
    with running(), (tmp_path / "slow.txt").open("w", buffering=1) as file:
        file.write(m.DSC + "\n")
        eventually(heard)
        file.write(m.SART + "\n")
        eventually(lambda: heard() == [("dsc", 2), ("ais", 1)])


def mail(subject, text, subtype="plain", attachment=None):
    message = EmailMessage()
    message["Subject"] = subject
    message.set_content(text, subtype, charset="latin-1", cte="quoted-printable")
    if attachment:
        message.add_attachment(attachment, "application", "octet-stream", filename="alert.txt")
    return message.as_bytes()


@committing
def test_a_mailbox(cast):
    with Mailbox(SECRET) as box:
        box.mail, box.seen, box.cut_fetches = [mail("Old", m.DSC), mail("Alerta", m.ALR)], {1}, 1
        login = {"username": "rcc", "password": "wrong", "security": "none"}
        feed = add(cast, "mailbox", host=LOOPBACK, port=box.server_address[1], **login)
        with running():
            eventually(lambda: "refuses the user name" in Feed.objects.get().problem.get("en", ""))
            actions.edit_feed(feed, actor=cast.admin, password=SECRET)
            eventually(lambda: heard() == [("icao", 1)])
            box.hang_up()
            box.mail.append(mail("MCC", "<p>" + m.SIT185.replace("\n", "<br>") + "</p>", "html"))
            eventually(lambda: len(heard()) == 2)
        box.seen.add(4)  # somebody opened it while Vigía was stopped
        box.mail.append(mail("", "", attachment=m.MAYDAY.encode("cp1252")))
        with running():
            eventually(lambda: len(heard()) == 3)
    assert heard() == [("icao", 1), ("sit185", 1), ("voice", 1)]
    assert Alert.objects.last().particulars["colours"] == "BLANCO Y ANIL"
    assert [bytes(receipt.raw) for receipt in Receipt.objects.order_by("id")] == box.mail[1:]


@committing
def test_a_tcp_client_reconnects_and_makes_no_row_of_ordinary_traffic(cast):
    with socket.create_server((LOOPBACK, 0)) as receiver:
        receiver.settimeout(20)
        add(cast, "tcp_client", host=LOOPBACK, port=receiver.getsockname()[1])
        with running():
            with receiver.accept()[0] as link:
                link.sendall(lines(*SHIPS[:250]) + m.DSC[:20].encode())
                eventually(lambda: Feed.objects.get().traffic_count == 250)
                link.sendall(lines(m.DSC[20:], m.DSE, *SHIPS[250:]))
            with receiver.accept()[0] as link:
                link.sendall(m.SART.encode())  # with no line end
                eventually(lambda: len(heard()) == 2)
        with running(), receiver.accept()[0] as link:
            link.sendall(lines(m.SART))
            eventually(lambda: heard() == [("dsc", 2), ("ais", 2)])
    assert (Feed.objects.get().traffic_count, Receipt.objects.count(), Alert.objects.count()) == (500, 3, 2)
    assert Alert.objects.last().persons_on_board == 5


@committing
def test_a_tcp_listener_keeps_its_senders_apart(cast):
    address = (LOOPBACK, free_port())
    add(cast, "tcp_listener", host=LOOPBACK, port=address[1])
    safety_text = m.ais(type=14, mmsi=770990001, text="MAYDAY " + "SINKING FAST " * 8)
    with running():
        reopened()
        with socket.create_connection(address) as one, socket.create_connection(address) as other:
            one.sendall(m.DSC[:30].encode())
            other.sendall(lines(*safety_text))
            eventually(heard)
            one.sendall(lines(m.DSC[30:]))
            eventually(lambda: heard() == [("ais", 1), ("dsc", 1)])
    with running():
        reopened()
        with socket.create_connection(address) as one:
            one.sendall(m.DSC[:30].encode())  # cut off by the end of the link
        eventually(lambda: len(heard()) == 3)
    assert (len(safety_text), Alert.objects.first().position, Unread.objects.count()) == (2, None, 0)


@committing
def test_udp_with_its_list_of_senders_and_the_database_away(cast, monkeypatch):
    address = (LOOPBACK, free_port())
    add(cast, "udp", host=LOOPBACK, port=address[1], senders="127.0.0.1")
    with socket.socket(type=socket.SOCK_DGRAM) as radio, socket.socket(type=socket.SOCK_DGRAM) as unlisted:
        unlisted.bind(("127.0.0.2", 0))
        with running():
            reopened()
            unlisted.sendto(lines(m.DSC), address)
            radio.sendto(lines(SHIPS[0], m.SART), address)
            eventually(heard)
        store, failures = actions.store_all_from_feed, [OperationalError("away")]

        def flaky(*args, **kwargs):
            if failures:
                raise failures.pop()
            return store(*args, **kwargs)

        monkeypatch.setattr(actions, "store_all_from_feed", flaky)
        with running():
            reopened()
            radio.sendto(m.DSC.encode(), address)
            eventually(lambda: heard() == [("ais", 1), ("dsc", 1)])
    assert not failures


def test_a_silent_or_dead_feed_sounds_until_acknowledged(cast, api, pages, later):
    feed, chief = add(cast, "udp", host=LOOPBACK, port=10110, silence_min=5), pages(cast.chief)
    state = lambda: (Feed.objects.get().health, chief.get("/watch/pulse/").json()["feed_alarms"])
    assert state() == ("connecting", 0)
    later(minutes=6)
    Feed.objects.update(working_at=timezone.now())
    assert state() == ("silent", 1)
    api(cast.officer).post(f"/api/v1/feeds/{feed.id}/acknowledge/")
    assert state() == ("silent", 0) and "may be missed" in chief.get("/watch/banner/").text
    later(seconds=61)
    assert state() == ("down", 1)
    api(cast.admin).patch(f"/api/v1/feeds/{feed.id}/", {"enabled": False})
    assert state() == ("off", 0)


def test_the_password_is_never_given_back_or_sent_elsewhere(cast, api, pages):
    admin, browser = api(cast.admin), pages(cast.admin)
    values = {"name": "Mail", "kind": "mailbox", "host": LOOPBACK, "port": 993, "username": "rcc"}
    made = admin.post("/api/v1/feeds/", values | {"password": SECRET})
    url, page = f"/api/v1/feeds/{made.data['id']}/", f"/feeds/{made.data['id']}/edit/"
    stale = {"name": "Stale", "password": "other", "version": 0}
    answers = [made, admin.patch(url, {"name": "Post"}), admin.patch(url, stale), admin.get("/api/v1/feeds/")]
    answers += [
        browser.get(page),
        browser.post(page, values | stale | {"mailbox": "INBOX", "security": "tls", "silence_min": 5}),
    ]
    answers += [admin.patch(url, {"host": "127.0.0.2"})]
    assert [answer.status_code for answer in answers] == [201, 200, 409, 200, 200, 409, 400]
    assert not any(SECRET in answer.text for answer in answers)
    assert (Feed.objects.get().password, Feed.objects.get().host) == (SECRET, LOOPBACK)


def test_settings_that_cannot_work_are_refused(cast, api):
    for values, reason in [
        ({"kind": "folder", "path": "in"}, "whole path"),
        ({"kind": "folder", "path": str(settings.VIGIA_HOME)}, "own data"),
        ({"kind": "udp", "host": LOOPBACK}, "port"),
        ({"kind": "udp", "host": LOOPBACK, "port": 10110, "senders": "radio"}, "not an IP address"),
    ]:
        assert reason in api(cast.admin).post("/api/v1/feeds/", {"name": "Test"} | values).data["detail"]
    assert api(cast.chief).post("/api/v1/feeds/", {"name": "Test"} | values).status_code == 403


@committing
def test_a_feed_that_falls_behind_cuts_no_sentence_in_two(cast, monkeypatch):
    take = sentences.Intake.take

    def slowly(intake, sender, raw):
        if raw == SHIPS[0].encode():
            link.sendall(lines(m.DSC[20:]))
            time.sleep(0.6)
        take(intake, sender, raw)

    monkeypatch.setattr(sentences, "UNFINISHED_S", 0.3)
    monkeypatch.setattr(sentences.Intake, "take", slowly)
    with socket.create_server((LOOPBACK, 0)) as receiver:
        receiver.settimeout(20)
        add(cast, "tcp_client", host=LOOPBACK, port=receiver.getsockname()[1])
        with running(), receiver.accept()[0] as link:
            link.sendall(lines(SHIPS[0]) + m.DSC[:20].encode())
            eventually(heard)
    assert [bytes(receipt.raw) for receipt in Receipt.objects.all()] == [m.DSC.encode()]


OTHER = m.sentence("CDDSC,12,7709990020,12,05,00,3351005420,0053,,,S,")
CANCEL = m.sentence("CDDSC,12,7709990010,12,01,00,3351405408,0052,7709990010,,S,")


def sent_at_once(cast, *said):
    intake = sentences.Intake(Line(add(cast, "udp", host=LOOPBACK, port=10110)))
    sentences.Sender(intake, "radio").receive(lines(*said))
    intake.tick(linked=True)
    while intake.has_unread:
        intake.tick(linked=True)
    intake.ordinary.finish()


@pytest.mark.parametrize(("repeated", "reports"), [([m.DSC], 2), ([m.DSC, m.DSE], 3), ([m.DSC, m.SART], 5)])
def test_a_run_of_repeats_is_read_once_and_all_its_bytes_are_kept(cast, repeated, reports):
    said = [*repeated * 1000, OTHER]
    sent_at_once(cast, *said)
    assert (Alert.objects.first().identity, Report.objects.count()) == ("mmsi:770999002", reports)
    assert sum(count for _format, count in heard()) == len(said)
    kept = [line for receipt in Receipt.objects.all() for line in bytes(receipt.raw).decode().split()]
    assert sorted(kept) == sorted(said)


@pytest.mark.parametrize(
    ("said", "cancelled"), [([m.DSC, CANCEL] * 3, True), ([m.DSC, CANCEL] * 3 + [m.DSC], False)]
)
def test_among_repeats_the_last_word_stands(cast, said, cancelled):
    sent_at_once(cast, *said)
    assert bool(Alert.objects.get().cancelled_at) == cancelled


def test_what_has_come_by_a_stop_is_stored_and_read_after_the_restart(cast, monkeypatch, later):
    address = (LOOPBACK, free_port())
    line = Line(add(cast, "tcp_listener", host=LOOPBACK, port=address[1]))

    def send_and_stop(_link):
        with closing(socket.create_connection(address)) as radio:
            radio.sendall(lines(*[m.DSC] * 500, OTHER))
        line.stop.set()

    monkeypatch.setattr(sockets._Link, "turn", send_and_stop)
    monkeypatch.setattr(sentences, "READ_S", 0)
    sockets.run(sentences.Intake(line))
    assert (Unread.objects.count(), heard()) == (2, [])
    later(seconds=11)
    actions.read_abandoned()
    assert heard() == [("dsc", 500), ("dsc", 1)]


@pytest.mark.parametrize("security", ["tls", "starttls"])
def test_a_mailbox_is_read_encrypted_and_only_with_a_trusted_certificate(
    cast, tmp_path, monkeypatch, security
):
    certificate, key = tmp_path / "certificate.pem", tmp_path / "key.pem"
    request = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext"
    files = ["-out", certificate, "-keyout", key]
    subprocess.run(
        [*request.split(), f"subjectAltName=IP:{LOOPBACK}", *files], check=True, capture_output=True
    )
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate, key)
    with Mailbox(SECRET, context, security) as box:
        box.mail = [mail("Alerta", m.DSC)]
        login = {"username": "rcc", "password": SECRET, "security": security}
        line = Line(add(cast, "mailbox", host=LOOPBACK, port=box.server_address[1], **login))
        monkeypatch.setattr(line, "working", line.stop.set)
        with pytest.raises(ssl.SSLCertVerificationError):
            mailbox.run(line)
        assert box.logins == []
        monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
        mailbox.run(line)
    assert (heard(), box.logins) == ([("dsc", 1)], [ssl.SSLSocket])


def test_a_mail_that_the_server_withholds_holds_up_no_other_and_is_not_skipped(cast):
    with Mailbox(SECRET) as box:
        box.mail = [None, mail("Alerta", m.DSC)]
        login = {"username": "rcc", "password": SECRET, "security": "none"}
        line = Line(add(cast, "mailbox", host=LOOPBACK, port=box.server_address[1], **login))
        with pytest.raises(imaplib.IMAP4.error):
            mailbox.run(line)
        assert heard() == [("dsc", 1)]
        box.mail[0], line.working = mail("Alerta", m.SART), line.stop.set
        mailbox.run(line)
    assert heard() == [("dsc", 1), ("ais", 1)]


def read_mail(cast, raw):
    feed = add(cast, "mailbox", host=LOOPBACK, port=993, username="rcc", password=SECRET)
    actions.read_receipt(actions.store_from_feed(raw, feed, origin="1.eml"))


def test_an_html_block_that_opens_starts_a_line(cast):
    read_mail(cast, mail("", "MAYDAY, canal 6<div>5°15'S 034°30'W</div>", "html"))
    assert Alert.objects.get().text.splitlines() == ["MAYDAY, canal 6", "5°15'S 034°30'W"]


def test_the_subject_of_a_forwarded_mail_is_read(cast):
    outer = EmailMessage()
    outer.add_attachment(message_from_bytes(mail("MAYDAY 35 15 S 054 30 W", m.AMVER), policy=policy.default))
    read_mail(cast, outer.as_bytes())
    assert Alert.objects.get(state="new").latitude == -35.25
