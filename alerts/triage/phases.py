"""The first phase of an alert, by the rules of its centre's profile."""

from typing import Any

from django.utils import translation

from alerts.fixes import position_of
from alerts.models import Alert, Call
from alerts.triage.responsibility import in_our_region
from sar.accounts.profiles import PhaseRule
from sar.nav.messages import Message
from sar.web.language import cite, in_every_language

_DISTRESS_SIGNALS = {"voice": "mayday", "dsc": "dsc"}


def propose(alert: Alert) -> tuple[str, dict[str, str]]:
    """The phase, and the rule that gives it in every language. A stated phase outranks every rule."""
    if alert.is_quiet:
        return "", {}
    if stated := alert.particulars.get("phase"):
        return stated, in_every_language(Message("Stated by whoever reported it."))
    facts = _facts(alert)
    rule = next(rule for rule in alert.centre.procedures.first_phase if _fits(rule, facts))
    wordings = {}
    for language, words in rule.says.items():
        with translation.override(language):
            wordings[language] = f"{words} ({cite(rule.source)})" if rule.source else words
    return rule.phase, wordings


def _fits(rule: PhaseRule, facts: dict[str, Any]) -> bool:
    return all(
        facts["b_percent"] is not None and facts["b_percent"] < wanted
        if name == "b_percent_below"
        else facts[name] in wanted
        for name, wanted in rule.when.items()
    )


def _facts(alert: Alert) -> dict[str, Any]:
    facts: dict[str, Any] = {
        name: alert.particulars.get(name, "") for name in ("nature", "flare_colour", "beacon_report")
    }
    mirror = next((fix for fix in alert.fixes[1:] if fix["kind"] == "doppler_b"), None)
    ours = [fix for fix in alert.fixes if mirror and in_our_region(alert.centre, position_of(fix))]
    return facts | {
        "call": alert.call,
        "format": alert.format,
        "signal": _signal(alert),
        "only_doppler_b": ours == [mirror] and alert.fixes[0]["kind"] == "doppler_a",
        "b_percent": mirror and mirror["probability_percent"],
    }


def _signal(alert: Alert) -> str:
    if alert.call == Call.URGENCY:
        return "pan_pan"
    if alert.call not in (Call.ALERT, Call.RELAY, Call.ACKNOWLEDGEMENT):
        return ""
    means = alert.particulars.get("means")
    # Medical advice is often asked for by Inmarsat, and is then no distress alert.
    by_equipment = means in ("dsc", "inmarsat") and alert.particulars.get("nature") != "medical"
    return alert.particulars.get("signal") or _DISTRESS_SIGNALS.get(
        alert.format, means if by_equipment else ""
    )
