"""Making a printing's files, at once or in a worker. Unlike a calculation, it goes on in a closed case."""

import hashlib
import logging
import time

from django.db import DatabaseError, transaction
from django.db.models import F
from django.utils import timezone

from incidents import log
from incidents.models import Incident, LogEntry
from planning.jobs import MAX_ATTEMPTS, claim
from records.mission.contents import render
from records.models import Printing, ReportFile
from sar.nav.messages import Message
from sar.web.language import in_every_language

logger = logging.getLogger(__name__)

REPORT_EVERY_S = 0.5


def make(printing: Printing) -> list[ReportFile]:
    """Unsaved. It takes no lock, and keeps the progress of a printing that has been saved."""
    reported = time.monotonic()

    def advanced(share: float) -> None:
        nonlocal reported
        printing.progress = min(printing.progress + share / len(printing.editions), 1)
        if printing.id and time.monotonic() - reported > REPORT_EVERY_S:
            reported = time.monotonic()
            printing.save(update_fields=["progress"])

    files = []
    for (language, restricted), contents in zip(printing.editions, printing.contents, strict=True):
        made = render(printing.incident, contents, advanced)
        digest, approved = hashlib.sha256(made).hexdigest(), printing.number is not None
        files.append(
            ReportFile(
                language=language, restricted=restricted, approved=approved, content=made, sha256=digest
            )
        )
    return files


def keep(printing: Printing, incident: Incident, files: list[ReportFile]) -> None:
    """With the case locked. An approval goes into the log; a draft takes the place of the one before."""
    _finish(printing, Printing.State.DONE)
    for file in files:
        file.printing = printing
        file.save()
    if printing.number is None:
        drafts = Printing.objects.filter(incident=incident, number=None, editions=printing.editions)
        drafts.filter(id__lt=printing.id).delete()
        return
    hashes = {file.log_key: file.sha256 for file in files}
    sha256 = hashes[f"sha256_{incident.centre.language}"]
    said = Message(
        "Mission report approved: version %(number)s, with the log up to #%(seq)s. SHA-256 %(hash)s.",
        number=printing.number,
        seq=printing.seq,
        hash=sha256,
    )
    data = {"event": "mission_report_approved", "number": printing.number, "sha256": sha256} | hashes
    log.append(incident, printing.requested_by, LogEntry.Kind.PROCEDURE, said, **data)  # type: ignore[arg-type]


def _finish(printing: Printing, state: Printing.State) -> None:
    printing.state, printing.finished_at, printing.progress, printing.contents = state, timezone.now(), 1, []
    printing.save()


def carry_out(printing_id: int) -> None:
    pending = Printing.objects.filter(id=printing_id, state=Printing.State.PENDING)
    with claim(Printing, printing_id) as claimed:
        if not claimed or not pending.update(attempts=F("attempts") + 1, progress=0):
            return
        printing, files = pending.get(), []
        try:
            files = make(printing) if printing.attempts <= MAX_ATTEMPTS else []
        except DatabaseError:
            raise  # the sweep tries again
        except Exception:
            logger.exception("Mission report %s failed", printing_id)
        with transaction.atomic():
            incident = log.lock_for_system(printing.incident_id)
            if files:
                keep(printing, incident, files)
                return
            failure = Message("The mission report could not be made. The server's log has the cause.")
            printing.warnings = [in_every_language(failure)]
            _finish(printing, Printing.State.FAILED)
            if printing.number:
                log.append(incident, None, LogEntry.Kind.PROCEDURE, failure)
