"""Taking in another installation's archive."""

from typing import Any

from django.contrib.postgres.search import SearchVector
from django.core.files.uploadedfile import UploadedFile
from django.db import IntegrityError, transaction
from django.db.models import Value

from records.archive.models import ArchivedCase
from records.archive.reading import MANIFEST, MB, Archive
from sar.accounts.models import User
from sar.accounts.roles import Ability, require
from sar.nav.messages import InputError
from sar.web.entries import MAX_INDEXED
from sar.web.search import index_words

MAX_ARCHIVE_MB, MAX_UNPACKED_MB = 500, 1000
_COPIED = ("number", "title", "phase", "status", "outcome", "exercise", "alerted_at")


def import_archive(*, actor: User, file: UploadedFile[Any]) -> ArchivedCase:
    """Nothing is kept unless all of it verifies. One that the centre already has is answered as it is."""
    require(actor, Ability.COORDINATE)
    if (file.size or 0) > MAX_ARCHIVE_MB * MB:
        raise InputError("An archive is at most %(limit)s MB.", limit=MAX_ARCHIVE_MB)
    archive = Archive(file)
    if sum(member.file_size for member in archive.members.values()) > MAX_UNPACKED_MB * MB:
        raise InputError("Unpacked, an archive is at most %(limit)s MB.", limit=MAX_UNPACKED_MB)
    archive.verify()
    identity = {"centre": actor.centre, "fingerprint": archive.sha256(MANIFEST)}
    same = ArchivedCase.objects.filter(**identity)
    if not same.exists():
        manifest = archive.manifest
        case, head = manifest["case"], manifest["logs"][0]
        texts = [text for entry in archive.log() for text in (entry["text"], *entry["wordings"].values())]
        words = index_words(case["centre"], case["number"], case["title"], *texts)[:MAX_INDEXED]
        kept = ArchivedCase(
            **identity,
            **{name: case[name] for name in _COPIED},
            **{name: manifest[name] for name in ("made_at", "made_by", "restricted")},
            **{name: head[name] for name in ("last_seq", "last_hash")},
            origin=case["centre"],
            imported_by=actor,
            file=file,
            words=SearchVector(Value(words), config="simple"),
        )
        try:
            with transaction.atomic():
                kept.save()
        except IntegrityError:  # someone imported it at the same moment
            kept.file.delete(save=False)
    return same.get()
