import secrets
from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.http import Http404
from django.urls import reverse
from django.utils import timezone

from incidents import log
from incidents.models import LogEntry, Status, Tasking
from incidents.queries import incidents
from sar import live
from sar.accounts.models import User
from sar.accounts.roles import Ability, require
from sar.nav.messages import Message
from sar.web.errors import Refused
from sar.web.records import show_lazily
from scene import crews, merges
from scene.models import Link

USUAL_HOURS = 24


@transaction.atomic
def issue_link(tasking: Tasking, *, actor: User, hours: float = USUAL_HOURS) -> Link:
    incident = log.lock(tasking.incident, actor, statuses=Status)
    secret = secrets.token_urlsafe(24)
    link = tasking.links.create(
        digest=crews.digest(secret), issued_by=actor, expires_at=timezone.now() + timedelta(hours=hours)
    )
    # A browser sends what follows "#" to no server, so it reaches neither a proxy's log nor a Referer.
    link.url = f"{next(iter(settings.PUBLIC_URLS), '')}{reverse('scene:app')}#link={secret}"
    said = Message(
        "Link issued for %(unit)s, until %(time)s.", unit=tasking.unit, time=show_lazily(link.expires_at)
    )
    log.append(incident, actor, LogEntry.Kind.TASKING, said, tasking=tasking.id, link=link.id)
    return link


@transaction.atomic
def revoke_link(link: Link, *, actor: User) -> Link:
    """Whatever has become of the case, by any centre whose sortie it opens."""
    sorties = merges.onwards(link.tasking)
    if not incidents(actor).filter(taskings__in=sorties).exists():
        raise Http404
    require(actor, Ability.COORDINATE)
    incident = log.lock_working_case(Tasking.objects.get(id=sorties[-1]).incident_id)
    link.refresh_from_db()
    if link.revoked_at:
        raise Refused("This link has already been revoked.")
    link.revoked_at = timezone.now()
    link.save(update_fields=["revoked_at"])
    said = Message("Link of %(unit)s revoked.", unit=link.tasking.unit)
    log.append(incident, actor, LogEntry.Kind.TASKING, said, tasking=link.tasking_id, link=link.id)
    live.publish([link.group], "rights")
    return link


def use_link(secret: str) -> Link | None:
    """The working link with this secret, noting its use to the minute."""
    link, now = crews.working_links().filter(digest=crews.digest(secret)).first(), timezone.now()
    if link and (link.last_used_at is None or now - link.last_used_at > timedelta(minutes=1)):
        Link.objects.filter(id=link.id).update(last_used_at=now)
    return link
