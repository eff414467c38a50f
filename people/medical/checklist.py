"""The MEDEVAC checklist and its annex on infectious disease.

The questions are those of Uruguay's Plan SAR Marítimo Nacional, with what IAMSAR Volume III's MEDICO-MEDEVAC
card adds: language, last meal, mobility and hoisting area.
"""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from people.questionnaire import Questionnaire, Section
from sar.nav.messages import Message
from sar.web.fields import CountField, FlagField, NumberField, choice, long_text, short_text

FEVER_C = 38.0  # the plan gives no threshold; this is the usual one


def _ticks(**labels: Any) -> dict[str, forms.Field]:
    return {name: FlagField(label=label) for name, label in labels.items()}


def _one_of(label: Any, **options: Any) -> forms.Field:
    return choice(label, list(options.items()))


_NORMAL, _FAST, _ABSENT = pgettext_lazy("vital sign", "Normal"), _("Rapid"), _("Absent")

PATIENT: Section = (
    _("The patient"),
    {
        "name": short_text(_("Name")),
        "age": CountField(label=_("Age"), limits=(0, 120)),
        "sex": _one_of(_("Sex"), male=_("Male"), female=_("Female")),
        "nationality": short_text(_("Nationality")),
        "language": short_text(_("Language")),
        "last_ports": short_text(_("Last two ports")),
    },
)
ILLNESS: Section = (
    _("Present illness"),
    {
        "complaint": long_text(_("What happened"), rows=1),
        **_ticks(
            not_breathing=_("Unresponsive and not breathing"),
            trauma=_("Trauma"),
            burn=_("Burn"),
            chest_pain=_("Chest pain"),
            abdominal_pain=_("Abdominal pain"),
            abnormal_movements=_("Abnormal movements"),
            poisoning=_("Poisoning"),
            respiratory=_("Respiratory disease"),
            infectious=_("Infectious disease (opens the annex)"),
        ),
        "location": short_text(_("Where the injury or pain is")),
        "medication": long_text(_("Medication given: what, how much, how and when"), rows=1),
    },
)
VITAL_SIGNS: Section = (
    _("Vital signs"),
    {
        "airway": _one_of(
            _("Airway"), open=_("Open and clear"), obstructed=_("Obstructed"), gurgling=_("Gurgling")
        ),
        "consciousness": _one_of(
            _("Consciousness"),
            alert=_("Awake"),
            voice=_("Responds to voice"),
            pain=_("Responds to pain"),
            unresponsive=_("Unresponsive"),
        ),
        "breathing": _one_of(
            _("Breathing"), normal=_NORMAL, deep=_("Deep"), shallow=_("Shallow"), fast=_FAST, none=_ABSENT
        ),
        "breathing_rate": CountField(label=_("Breaths a minute"), limits=(0, 120)),
        "pulse": _one_of(_("Pulse"), normal=_NORMAL, weak=_("Weak"), fast=_FAST, none=_ABSENT),
        "pulse_rate": CountField(label=_("Beats a minute"), limits=(0, 350)),
        "blood_pressure": short_text(_("Blood pressure")),
        "temperature_c": NumberField(label=_("Body temperature (°C)"), limits=(10, 46)),
        "oxygen_saturation": CountField(label=_("Oxygen saturation"), limits=(0, 100)),
        "resuscitation_min": CountField(label=_("Minutes of CPR"), limits=(0, 1440)),
        "pupils": _one_of(_("Pupils"), equal=_("Equal"), unequal=_("Unequal")),
        "skin": _one_of(_("Skin"), normal=_NORMAL, dry=_("Dry"), clammy=_("Clammy")),
        "skin_colour": _one_of(
            _("Skin colour"), normal=_NORMAL, pale=_("Pale"), blue=_("Bluish"), red=_("Flushed")
        ),
        "mobility": _one_of(
            _("Mobility"),
            walks=_("Can walk"),
            stretcher=_("Needs a stretcher"),
            immobile=_("Cannot be moved"),
        ),
    },
)
SYMPTOMS: Section = (
    _("Symptoms"),
    _ticks(
        bleeding=_("Bleeding now"),
        shock=_("Signs of shock"),
        fracture=_("Fracture"),
        paralysis=_("Paralysis"),
        seizures=_("Seizures"),
        tingling=_("Tingling limbs"),
        dizziness=_("Dizziness"),
        pain=_("In pain"),
        headache=_("Headache"),
        vomiting=_("Vomiting"),
        cannot_eat=_("Cannot eat or drink"),
    )
    | {"last_meal": short_text(_("Last meal"))},
)
HISTORY: Section = (
    _("Medical history"),
    _ticks(
        diabetes=_("Diabetes"),
        hypertension=_("Hypertension"),
        epilepsy=_("Epilepsy"),
        allergies=_("Allergies"),
        asthma=_("Asthma"),
        heart_attack=_("Heart attack"),
    )
    | {"history": long_text(_("Daily medication, and details"), rows=1)},
)
ON_BOARD: Section = (
    _("Means on board"),
    _ticks(
        first_aid_kit=_("First-aid kit"),
        doctor_on_board=_("Doctor on board"),
        nurse_on_board=_("Nurse or paramedic on board"),
        hoisting_area=_("Landing or hoisting area"),
    ),
)
ANNEX: Section = (
    _("Annex: infectious disease"),
    {
        "onset": short_text(_("Time from the last port to the first symptoms")),
        "ill_for": short_text(_("Ill for how long")),
        **_ticks(
            fever=_("Fever"),
            runny_nose=_("Runny nose"),
            sore_throat=_("Sore throat"),
            cough=_("Cough"),
            aches=_("Aching joints and muscles"),
            diarrhoea=_("Diarrhoea without blood"),
            dysuria=_("Painful urination or straining"),
            eye_pain=_("Severe pain behind the eyes"),
            jaundice=_("Jaundice"),
            rash=_("Rash"),
            nosebleed=_("Nosebleed"),
            vomiting_blood=_("Vomiting blood"),
            dysentery=_("Diarrhoea with blood"),
            bruising=_("Bruises or petechiae"),
            yellow_fever_vaccine=_("Vaccinated against yellow fever"),
            ebola_area=_("Someone on board was in an Ebola area"),
        ),
        "sputum": short_text(_("Sputum, and its colour")),
        "others_ill": CountField(label=_("Others on board with symptoms"), limits=(0, 100_000)),
        "focus": short_text(_("Presumed focus of infection")),
        "haemodynamics": short_text(_("Haemodynamics")),
    },
)
CHECKLIST = Questionnaire(PATIENT, ILLNESS, VITAL_SIGNS, SYMPTOMS, HISTORY, ON_BOARD, ANNEX)

_BLEEDING = ("bleeding", "nosebleed", "vomiting_blood", "dysentery", "bruising")


def standing(answers: Mapping[str, Any]) -> dict[str, Any]:
    """The answers that still hold at the next assessment."""
    passing = {*VITAL_SIGNS[1], *SYMPTOMS[1], "not_breathing"}
    return {name: answer for name, answer in answers.items() if name not in passing}


def cautions(answers: Mapping[str, Any]) -> list[Message]:
    """The annex's two rules. They prompt the doctor, and diagnose nothing."""
    fever = answers.get("fever") or answers.get("temperature_c", 0) >= FEVER_C
    bleeds = any(map(answers.get, _BLEEDING))
    found = []
    if fever and bleeds and not answers.get("focus"):
        found.append(
            Message("Fever with bleeding and no known focus: ask the doctor about haemorrhagic fever.")
        )
    if answers.get("ebola_area") and (fever or bleeds or answers.get("others_ill")):
        found.append(
            Message(
                "Symptoms, and a link with an Ebola area: isolate the patient from contact, and tell "
                "maritime control and the health authority."
            )
        )
    return found
