"""The centres, users, tokens and audit trail that a user may see."""

from datetime import date

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404

from sar.accounts.models import ApiToken, AuditEntry, Centre, Region, User
from sar.accounts.roles import COORDINATORS, Ability, Role
from sar.nav.messages import InputError
from sar.web.errors import Forbidden


def centres(actor: User) -> QuerySet[Centre]:
    if actor.manages_installation and Ability.ADMINISTER in actor.abilities:
        return Centre.objects.all()
    return Centre.objects.filter(id__in=actor.centre_ids)


def regions(actor: User) -> QuerySet[Region]:
    return Region.objects.filter(centre__in=centres(actor))


def users(actor: User) -> QuerySet[User]:
    if Ability.WATCH in actor.abilities:
        return User.objects.filter(centre__in=centres(actor))
    return User.objects.filter(id=actor.id)


def managed_users(actor: User) -> QuerySet[User]:
    """Those whose accounts and tokens the actor keeps: an administrator's users, or only oneself."""
    if Ability.ADMINISTER not in actor.abilities:
        return User.objects.filter(id=actor.id)
    return users(actor) if actor.manages_installation else users(actor).filter(manages_installation=False)


def token_holders(actor: User) -> QuerySet[User]:
    """Whom the actor may issue a token for. A person's token has all their rights, so only they issue it."""
    return managed_users(actor).filter(Q(id=actor.id) | Q(role=Role.ATS))


def coordinators(centre: Centre, including: User | None = None) -> QuerySet[User]:
    """Those who can be the SMC of this centre's cases."""
    able = Q(centre__in=[centre.id, centre.parent_id or 0], role__in=COORDINATORS, is_active=True)
    return User.objects.filter(able | Q(id=including.id) if including else able)


def tokens(actor: User) -> QuerySet[ApiToken]:
    return ApiToken.objects.filter(user__in=managed_users(actor)).select_related("user")


def audit_trail(
    actor: User, kind: str = "", user: User | None = None, until: date | None = None
) -> QuerySet[AuditEntry]:
    """Attempts under a name that nobody has belong to no centre, and every centre sees them."""
    if actor.role not in (Role.CHIEF, Role.ADMINISTRATOR):
        raise Forbidden("Your role, %(role)s, does not allow this.", role=Role(actor.role).label)
    entries = AuditEntry.objects.filter(Q(centre__in=centres(actor)) | Q(centre=None))
    if kind:
        entries = entries.filter(kind=kind)
    if user:
        entries = entries.filter(Q(user=user) | Q(actor=user))
    if until:
        entries = entries.filter(occurred_at__date__lte=until)
    return entries.select_related("user", "actor")


def user_named(username: str) -> User:
    """For the server's console, which sees everyone."""
    user = User.objects.filter(username__iexact=User.normalize_username(username)).first()
    if user is None:
        raise InputError("There is no user called %(name)s.", name=username)
    return user


def find_centre(actor: User, id: int) -> Centre:
    return get_object_or_404(centres(actor), id=id)


def find_region(actor: User, id: int) -> Region:
    return get_object_or_404(regions(actor), id=id)


def find_user(actor: User, id: int) -> User:
    return get_object_or_404(users(actor), id=id)


def find_token(actor: User, id: int) -> ApiToken:
    return get_object_or_404(tokens(actor), id=id)
