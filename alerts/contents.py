"""The messages in a receipt: plain text, a form as JSON, an e-mail with its attachments, or a fax."""

import hashlib
import json
import re
from collections.abc import Iterator
from datetime import datetime
from email import message_from_bytes, policy
from html import unescape
from typing import Any

from alerts.formats import Reading, decode
from alerts.formats.text import to_text
from alerts.models import Receipt
from alerts.triage import drafts
from sar.nav.messages import Message
from sar.web.fields import storable

MAX_STORED_BYTES = 10 * 2**20

# PDF, TIFF both ways round, PNG, JPEG, GIF, ZIP (and so office files), older office files, and sound.
_NOT_TEXT = (
    b"%PDF",
    b"II*\0",
    b"MM\0*",
    b"\x89PNG",
    b"\xff\xd8\xff",
    b"GIF8",
    b"PK\x03\x04",
    b"\xd0\xcf\x11",
    b"RIFF",
)


def readings_of(receipt: Receipt) -> list[Reading]:
    """At least one."""
    raw, now = bytes(receipt.raw), receipt.received_at
    if receipt.content == Receipt.Content.JSON:
        readings = _json(raw, receipt)
    elif receipt.content == Receipt.Content.MAIL:
        readings = _mail(message_from_bytes(raw, policy=policy.default), now)
    else:
        readings = _file(raw, receipt.origin, now)
    if len(raw) >= MAX_STORED_BYTES:
        cut = Message(
            "Only the first %(limit)s MiB were kept: see the rest at its source.", limit=len(raw) >> 20
        )
        readings.append(unread(raw, receipt.origin, cut))
    return readings or [unread(raw, receipt.origin, Message("The message is empty."))]


def unread(raw: bytes, name: str, why: Message) -> Reading:
    """For what only a person can open."""
    reading = Reading("file", "", warnings=[why], duplicate_key=hashlib.sha256(raw).hexdigest())
    reading.fill(description=storable(name))
    return reading


def _file(raw: bytes, name: str, now: datetime) -> list[Reading]:
    if raw.startswith(_NOT_TEXT):
        return [
            unread(raw, name, Message("This is a fax or another file that is not text: open the original."))
        ]
    return decode(raw, received_at=now)


def _json(raw: bytes, receipt: Receipt) -> list[Reading]:
    try:
        data = json.loads(to_text(raw))
    except (ValueError, RecursionError):
        data = None
    if not isinstance(data, dict):
        readings = decode(raw, received_at=receipt.received_at)
        for reading in readings:
            reading.warnings.insert(0, Message("This was sent as JSON, but is not a JSON object."))
        return readings
    if set(data) == {"text"} and isinstance(data["text"], str) and data["text"].strip():
        return decode(storable(data["text"]), received_at=receipt.received_at)
    return [drafts.from_json(data, receipt.reported_by)]


def _mail(mail: Any, now: datetime) -> list[Reading]:
    # The subject is read with the first text, since it may be the only place that says MAYDAY.
    subject = " ".join(str(mail["subject"] or "").split())
    heading = f"Subject: {subject}\n" if subject else ""
    readings = []
    for part in _leaves(mail):
        if part.is_multipart() and part.get_payload():  # a forwarded mail, with a subject of its own
            readings += _mail(part.get_payload(0), now)
            continue
        content = part.get_payload(decode=True) or b""
        if part.get_content_maintype() != "text":
            readings += _file(content, part.get_filename() or subject, now)
        elif (text := _text(part, content)).strip():
            readings += decode(heading + text, received_at=now)
            heading = ""
    return (decode(heading, received_at=now) if heading else []) + readings


def _leaves(part: Any) -> Iterator[Any]:
    children = part.get_payload() if part.is_multipart() else None
    if not children or part.get_content_type() == "message/rfc822":
        yield part
        return
    if part.get_content_type() == "multipart/alternative":
        plain = [
            one for one in children if one.get_content_type() == "text/plain" and one.get_payload().strip()
        ]
        children = plain[:1] or children[-1:]
    for child in children:
        yield from _leaves(child)


def _text(part: Any, content: bytes) -> str:
    try:
        text = content.decode(part.get_content_charset() or "ascii")
    except (LookupError, ValueError):
        text = to_text(content)
    if part.get_content_subtype() == "html":
        text = re.sub(r"(?i)<style[^<]{0,100000}+</style>", "", text)
        text = re.sub(
            r"(?i)<br\b[^<>]*+>|(?:</?(?:p|div|tr|li|h\d|hr|pre|blockquote)\b[^<>]*+>)++", "\n", text
        )
        text = unescape(re.sub(r"<[A-Za-z/!][^<>]*+>", "", re.sub(r"(?i)</t[dh]>", " ", text)))
    return to_text(text.encode(errors="replace"))
