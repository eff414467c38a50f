"""An IMAP mailbox (RFC 3501). It is only read: mail is followed by UID, whoever else opens it."""

import hashlib
import imaplib
import ssl
import time
from contextlib import suppress

from alerts.contents import MAX_STORED_BYTES
from alerts.feeds.line import Line
from alerts.models import Feed
from sar.nav.messages import InputError
from sar.web.sealing import require_readable

POLL_S = 5.0
TIMEOUT_S = 20


def run(line: Line) -> None:
    feed = line.feed
    require_readable(feed.sealed_password)
    if feed.security == Feed.Security.TLS:
        context = ssl.create_default_context()
        server: imaplib.IMAP4 = imaplib.IMAP4_SSL(
            feed.host, feed.port or 0, ssl_context=context, timeout=TIMEOUT_S
        )
    else:
        server = imaplib.IMAP4(feed.host, feed.port or 0, TIMEOUT_S)
    try:
        if feed.security == Feed.Security.STARTTLS:
            server.starttls(ssl.create_default_context())
        _sign_in(server, feed)
        while not line.stop.is_set():
            _collect(server, line)
            line.working()
            line.stop.wait(POLL_S)
    finally:
        with suppress(OSError):
            server.shutdown()


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _sign_in(server: imaplib.IMAP4, feed: Feed) -> None:
    try:
        if (secret := feed.username + feed.password).isascii() and secret.isprintable():
            server.login(_quoted(feed.username), feed.password)
        else:
            server.authenticate("PLAIN", lambda _: f"\0{feed.username}\0{feed.password}".encode())
    except server.abort:
        raise ConnectionResetError("IMAP") from None
    except server.error:
        # The server's own words are left out, since they may quote the password.
        raise InputError("The mailbox refuses the user name or the password.") from None


def _collect(server: imaplib.IMAP4, line: Line) -> None:
    feed = line.feed
    if server.select(_quoted(feed.mailbox), readonly=True)[0] != "OK":
        raise InputError("The mailbox has no folder “%(name)s”.", name=feed.mailbox)
    validity = int(server.response("UIDVALIDITY")[1][0] or 0)
    known, _, last = feed.cursor.partition(":")
    if known == str(validity):
        # "n:*" always holds the newest message, even when that is older than n.
        wanted = [uid for uid in _search(server, f"UID {int(last) + 1}:*") if uid > int(last)]
        newest = max(wanted, default=int(last))
    else:
        # At first, what is unread; after the server has renumbered its mail, also what is recent.
        newest = max(_search(server, "ALL"), default=0)
        since = imaplib.Time2Internaldate(time.time() - 86_400)[1:12].strip()
        wanted = _search(server, f"OR UNSEEN SINCE {since}" if known else "UNSEEN")
    withheld = []
    for uid in wanted:
        status, parts = server.uid("FETCH", str(uid), f"(BODY.PEEK[]<0.{MAX_STORED_BYTES}>)")
        if status != "OK":
            withheld.append(uid)  # one bad mail must not hold up the others
        for raw in (part[1] for part in parts if isinstance(part, tuple)):
            line.take(raw, origin=f"{uid}.eml", key=hashlib.sha256(raw).hexdigest())
    if withheld:
        raise server.error(f"FETCH {withheld[0]}")
    if (cursor := f"{validity}:{newest}") != feed.cursor:
        line.note(cursor=cursor)
        feed.cursor = cursor


def _search(server: imaplib.IMAP4, criteria: str) -> list[int]:
    status, answer = server.uid("SEARCH", criteria)
    if status != "OK":
        raise server.error(f"SEARCH {status}")
    return sorted(int(uid) for found in answer for uid in (found or b"").split())
