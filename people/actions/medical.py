"""A medical case. The open log says that each step was taken; what it found is restricted."""

from datetime import datetime
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.db.models import Max

from incidents import log
from incidents.actions.entries import check_attachment
from incidents.models import Incident, LogEntry, Status
from people.medical.checklist import CHECKLIST, standing
from people.models import Advice, Assessment, EvacuationDecision, Memorandum, Patient
from sar.accounts.models import User
from sar.accounts.roles import Ability, Role
from sar.nav.messages import InputError, Message
from sar.web.entries import not_in_future
from sar.web.errors import Stale
from sar.web.records import summary

MEDICAL = LogEntry.Kind.MEDICAL


@transaction.atomic
def add_patient(
    incident: Incident, *, actor: User, occurred_at: datetime | None = None, **answers: Any
) -> Patient:
    """With as much of the checklist as is known, which may be nothing yet."""
    incident = log.lock(incident, actor, Ability.RESTRICTED)
    last = incident.patients.aggregate(last=Max("number"))["last"] or 0
    patient = incident.patients.create(number=last + 1)
    if CHECKLIST.stored(answers):
        return assess(patient, actor=actor, occurred_at=occurred_at, **answers)
    log.append(incident, actor, MEDICAL, Message("Patient %(number)s added.", number=patient.number))
    return patient


@transaction.atomic
def assess(patient: Patient, *, actor: User, occurred_at: datetime | None = None, **answers: Any) -> Patient:
    """Who the patient is and their history carry over. Signs do not: an old pulse must not pass for new."""
    incident = log.lock(patient.incident, actor, Ability.RESTRICTED)
    if not CHECKLIST.stored(answers):
        raise InputError("Fill in at least one field.")
    last = Assessment.objects.filter(patient=patient).last()
    answers = CHECKLIST.stored(standing(last.answers if last else {}) | answers)
    assessment = Assessment.objects.create(patient=patient, answers=answers, **_signed(actor, occurred_at))
    log.append(
        incident,
        actor,
        MEDICAL,
        Message("Medical checklist recorded for patient %(number)s.", number=patient.number),
        restricted=Message("%(values)s", values=CHECKLIST.summary(answers)),
        occurred_at=assessment.occurred_at,
        event="medical_checklist",
    )
    return patient


@transaction.atomic
def give_advice(
    patient: Patient, *, actor: User, occurred_at: datetime | None = None, **values: Any
) -> Advice:
    """A doctor writes it, or an officer takes it down from a doctor who is named."""
    incident = log.lock(patient.incident, actor, Ability.RESTRICTED)
    if not values.keys() - {"doctor"}:
        raise InputError("Fill in at least one field.")
    if actor.role == Role.DOCTOR:
        values.setdefault("doctor", str(actor))
    elif not values.get("doctor"):
        raise InputError("Give the name of the doctor, or of the service, that gave this advice.")
    advice = Advice.objects.create(patient=patient, **values, **_signed(actor, occurred_at))
    log.append(
        incident,
        actor,
        MEDICAL,
        Message("Medical advice given for patient %(number)s.", number=patient.number),
        restricted=Message("%(values)s", values=summary(advice, values)),
        occurred_at=advice.occurred_at,
        event="medical_advice",
    )
    return advice


@transaction.atomic
def decide_evacuation(
    patient: Patient,
    *,
    actor: User,
    evacuate: bool,
    advice_seen: int | None = None,
    occurred_at: datetime | None = None,
    **values: Any,
) -> EvacuationDecision:
    """``advice_seen`` is how many pieces of advice the officer had before them."""
    incident = log.lock(patient.incident, actor)
    given = Advice.objects.filter(patient=patient)
    advice = given.exclude(recommendation="").last()
    if advice_seen not in (None, given.count()):
        meanwhile = Message(
            "Nothing was decided: the doctor has given newer advice. Read it, and send again."
        )
        raise Stale({"advice_seen": given.count()}, meanwhile)
    if (
        advice
        and evacuate != (advice.recommendation == Advice.Recommendation.EVACUATE)
        and not values.get("reason")
    ):
        raise InputError("This differs from the doctor's recommendation. Give the reason.")
    decision = EvacuationDecision.objects.create(
        patient=patient, advice=advice, evacuate=evacuate, **values, **_signed(actor, occurred_at)
    )
    if evacuate:
        logistics = {name: values.get(name) for name in ("tasking", "destination")}
        said = Message(
            "Patient %(number)s is to be evacuated. %(values)s",
            number=patient.number,
            values=summary(decision, logistics),
        )
    else:
        said = Message("Patient %(number)s is not to be evacuated.", number=patient.number)
    medical = {name: values[name] for name in ("urgency", "precautions", "reason") if values.get(name)}
    log.append(
        incident,
        actor,
        MEDICAL,
        said,
        restricted=Message("%(values)s", values=summary(decision, medical)) if medical else "",
        occurred_at=decision.occurred_at,
        event="evacuation_decided",
        evacuate="yes" if evacuate else "no",
    )
    return decision


@transaction.atomic
def record_memorandum(
    incident: Incident,
    *,
    actor: User,
    file: UploadedFile[Any] | None = None,
    occurred_at: datetime | None = None,
    **values: Any,
) -> Memorandum:
    """It falls due after the event, so a closed case takes it too."""
    incident = log.lock(incident, actor, Ability.RESTRICTED, statuses=tuple(Status))
    if not (values or file):
        raise InputError("Fill in at least one field.")
    check_attachment(file)
    memorandum = Memorandum.objects.create(incident=incident, **values, **_signed(actor, occurred_at))
    log.append(
        incident,
        actor,
        MEDICAL,
        Message("Medical memorandum recorded."),
        restricted=Message("%(values)s", values=summary(memorandum, values)),
        restricted_file=file,
        occurred_at=memorandum.occurred_at,
        event="medical_memorandum",
    )
    return memorandum


def _signed(actor: User, occurred_at: datetime | None) -> dict[str, Any]:
    return {"author": actor, "occurred_at": not_in_future(occurred_at)}
