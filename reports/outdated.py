"""Whether an issued message gives a position that the case has since withdrawn or left behind."""

from django.utils.translation import gettext

from incidents.models import Fix, Incident
from reports.layouts.searches import spelt
from reports.models import BROADCASTS, IssuedMessage, Layout


def _quoted(incident: Incident, message: IssuedMessage) -> list[Fix]:
    # A SITREP's readers keep item B from one SITREP to the next, and its other items quote history.
    text = message.snapshot["reported"].get("b", "") if message.layout == Layout.SITREP else message.text
    fixes = incident.fixes.all()
    return [fix for fix in fixes if fix.position and (str(fix) in text or spelt(fix.position) in text)]


def withdrawn(message: IssuedMessage) -> str:
    """A sentence for the officer; empty if there is nothing to say."""
    incident = message.incident.working_case
    quoted = _quoted(incident, message)
    standing = {str(fix) for fix in quoted if not fix.withdrawn}
    if wrong := next((fix for fix in quoted if str(fix) not in standing), None):
        said = gettext("%(name)s gives the position %(position)s, which has been withdrawn.")
        return said % {"name": message, "position": wrong}
    return ""


def outdated(message: IssuedMessage) -> str:
    """A broadcast is read out again and again, so a later position outdates it too."""
    if (said := withdrawn(message)) or message.layout not in BROADCASTS:
        return said
    position = message.incident.working_case.position
    if position and str(position) not in message.text:
        said = gettext("%(name)s does not give the last known position, %(position)s.")
        return said % {"name": message, "position": position}
    return ""
