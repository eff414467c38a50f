"""Files in a folder from which an AFTN or fax gateway takes them. A repeat has the same names."""

import json
import os
from pathlib import Path

from sar.nav.messages import Message
from sar.outbox import telegram
from sar.outbox.models import Channel, Parcel
from sar.outbox.transports import NotNow
from sar.web.storage import flush


def send(channel: Channel, parcel: Parcel) -> None:
    files = _telegrams(channel, parcel) if channel.kind == Channel.Kind.AFTN else _fax(parcel)
    folder = Path(channel.path)
    # Never made here: a share that is not mounted would swallow messages unseen.
    if not folder.is_dir():
        raise NotNow(Message("The folder %(path)s is not there.", path=channel.path))
    for name, content in files.items():
        _write(folder / name, content)


def _stem(parcel: Parcel) -> str:
    return f"{parcel.letter.filed_at:%Y%m%dT%H%M%SZ}-{parcel.identifier.hex}"


def _telegrams(channel: Channel, parcel: Parcel) -> dict[str, bytes]:
    parts = telegram.compose(
        parcel.letter.text,
        priority=parcel.letter.priority,
        addressees=parcel.address.split(),
        originator=channel.sender,
        filed_at=parcel.letter.filed_at,
    )
    return {f"{_stem(parcel)}-{number:02d}.txt": part.encode("ascii") for number, part in enumerate(parts, 1)}


def _fax(parcel: Parcel) -> dict[str, bytes]:
    """The document, and then the job that names it."""
    letter = parcel.letter
    document = f"{_stem(parcel)}.{'pdf' if letter.pdf else 'txt'}"
    job = {
        "identifier": parcel.identifier.hex,
        "number": parcel.address,
        "to": parcel.name,
        "subject": letter.subject,
        "priority": letter.priority,
        "document": document,
    }
    return {
        document: bytes(letter.pdf) or letter.text.encode(),
        f"{_stem(parcel)}.json": json.dumps(job, ensure_ascii=False).encode(),
    }


def _write(path: Path, content: bytes) -> None:
    """The file appears whole, and is on the disk before the parcel is marked as sent."""
    draft = path.with_name(f".{path.name}.part")
    with draft.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    draft.replace(path)
    flush(path.parent)  # not the file itself, which the gateway may have taken already
