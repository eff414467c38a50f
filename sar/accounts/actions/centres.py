from difflib import unified_diff
from pathlib import Path
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction

from sar import live
from sar.accounts import audit, profiles, queries
from sar.accounts.models import Centre, Region, User
from sar.accounts.roles import Ability, Role, require
from sar.nav.geodesy import Position
from sar.nav.messages import InputError, Message
from sar.nav.region_files import read_areas
from sar.nav.regions import polygon
from sar.nav.spelling import plain
from sar.web.errors import Forbidden, Refused, Stale
from sar.web.fields import storable
from sar.web.records import summary
from sar.web.uploads import content_of


@transaction.atomic
def add_centre(*, actor: User, name: str, parent: Centre | None = None, **values: Any) -> Centre:
    require(actor, Ability.ADMINISTER)
    if parent is None and not actor.manages_installation:
        raise Forbidden("Only the installation's first administrator adds centres. You can add a sub-centre.")
    if parent and queries.find_centre(actor, parent.id).parent_id:
        raise Refused("%(name)s is itself a sub-centre.", name=parent.name)
    _require_free_name(name)
    centre = Centre.objects.create(name=name, parent=parent, **values)
    record_new_centre(centre, actor)
    if parent:
        live.rights_changed(parent.users.values_list("id", flat=True))
    return centre


def record_new_centre(centre: Centre, actor: User) -> None:
    facts = {name: getattr(centre, name) for name in ("parent", "profile", "language", "time_zone")}
    _audit(centre, actor, Message("Added. %(values)s", values=summary(centre, facts)))


@transaction.atomic
def edit_centre(centre: Centre, *, actor: User, version: int | None = None, **values: Any) -> Centre:
    centre = _locked(centre, actor)
    if "name" in values:
        _require_free_name(values["name"], but=centre.id)
    if "profile" in values and centre.amendments:
        try:
            profiles.amended(values["profile"], centre.amendments)
        except InputError as error:
            raise Refused(
                "The centre's amendments do not fit that profile. %(fault)s", fault=error.message
            ) from None
    before = centre.edit(values, version)
    if was := before.pop("profile", None):
        changed = Message(
            "Profile of %(centre)s changed from %(old)s to %(new)s.",
            centre=centre,
            old=was,
            new=centre.profile,
        )
        audit.record_setting(audit.Kind.PROCEDURES, changed, actor=actor, centre_id=centre.id)
    if before:
        _audit(centre, actor, summary(centre, values, before))
    return centre


def may_amend(actor: User) -> bool:
    return Ability.ADMINISTER in actor.abilities or (actor.is_active and actor.role == Role.CHIEF)


@transaction.atomic
def amend_procedures(
    centre: Centre, *, actor: User, amendments: str | None = None, version: int | None = None
) -> Centre:
    """They apply to the cases opened from now on."""
    centre = Centre.objects.select_for_update(no_key=True).get(id=queries.find_centre(actor, centre.id).id)
    if not may_amend(actor):
        raise Forbidden("Only the chief or an administrator changes the centre's procedures.")
    if amendments is not None:
        amendments = amendments.removeprefix("\ufeff").rstrip()
        profiles.amended(centre.profile, amendments)
        before = centre.amendments
        if centre.edit({"amendments": amendments}, version):
            lines = _changed_lines(before, amendments)
            changed = Message("Procedures of %(centre)s amended.\n%(lines)s", centre=centre, lines=lines)
            audit.record_setting(audit.Kind.PROCEDURES, changed, actor=actor, centre_id=centre.id)
    return centre


def _changed_lines(before: str, after: str) -> str:
    """With the lines around each change, since a value means little without its table's name."""
    return "\n".join(list(unified_diff(before.splitlines(), after.splitlines(), lineterm=""))[2:])


@transaction.atomic
def add_region(
    centre: Centre, *, actor: User, name: str, points: list[Position], kind: str = Region.Kind.REGION
) -> Region:
    centre = _locked(centre, actor)
    region = Region.objects.create(centre=centre, name=name, kind=kind, geometry=polygon(points))
    _audit_region(region, actor, Message("Added. %(values)s", values=summary(region, {"kind": kind})))
    return region


@transaction.atomic
def import_regions(
    centre: Centre, *, actor: User, file: UploadedFile[Any], kind: str = Region.Kind.REGION
) -> list[Region]:
    """An area whose name the centre already has takes the new limits, and keeps its kind."""
    centre = _locked(centre, actor)
    known = {plain(region.name): region for region in centre.regions.all()}
    regions = []
    for name, points in read_areas(content_of(file), unnamed=Path(file.name or "").stem[:90]).items():
        if region := known.get(plain(name)):
            _change_region(region, actor, {"geometry": polygon(points)})
        regions.append(
            region or add_region(centre, actor=actor, name=storable(name), points=points, kind=kind)
        )
    return regions


@transaction.atomic
def edit_region(region: Region, *, actor: User, version: int | None = None, **values: Any) -> Region:
    _locked(region.centre, actor)
    region = queries.find_region(actor, region.id)
    if version not in (None, region.version):
        raise Stale({name: getattr(region, name) for name in (*values, "version")})
    if "points" in values:
        values["geometry"] = polygon(values.pop("points"))
    _change_region(region, actor, values)
    return region


def _change_region(region: Region, actor: User, values: dict[str, Any]) -> None:
    before = region.edit(values)
    if before.pop("geometry", None):
        _audit_region(region, actor, Message("New limits."))
    if before:
        _audit_region(region, actor, summary(region, values, before))


@transaction.atomic
def remove_region(region: Region, *, actor: User) -> Region:
    _locked(region.centre, actor)
    if Region.objects.filter(id=region.id).delete()[0]:
        _audit_region(region, actor, Message("Removed."))
    return region


def _audit(centre: Centre, actor: User, what: object) -> None:
    said = Message("Centre “%(name)s”. %(what)s", name=centre.name, what=what)
    audit.record_setting(audit.Kind.CENTRE, said, actor=actor, centre_id=centre.id)


def _audit_region(region: Region, actor: User, what: object) -> None:
    said = Message("Region “%(name)s”. %(what)s", name=region.name, what=what)
    audit.record_setting(audit.Kind.CENTRE, said, actor=actor, centre_id=region.centre_id)


def _locked(centre: Centre, actor: User) -> Centre:
    require(actor, Ability.ADMINISTER)
    return Centre.objects.select_for_update(no_key=True).get(id=queries.find_centre(actor, centre.id).id)


def _require_free_name(name: str, but: int = 0) -> None:
    if Centre.objects.filter(name__iexact=name).exclude(id=but).exists():
        raise Refused("There is already a centre called %(name)s.", name=name)
