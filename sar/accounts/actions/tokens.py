import hashlib
import secrets
from datetime import timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from sar.accounts import audit, queries
from sar.accounts.models import ApiToken, User
from sar.nav.messages import Message
from sar.web.errors import Forbidden, Refused
from sar.web.prepared import Prepared


def issue_token(*, actor: User, name: str, user: User | None = None) -> ApiToken:
    user = user or actor
    if not queries.token_holders(actor).filter(id=user.id).exists():
        raise Forbidden("Only that user, or the server's console, can issue this token.")
    return _issue(user, name, actor, Message("Issued: %(name)s", name=name))


def issue_console_token(username: str, name: str) -> str:
    """For whoever has the server's console, which is authority enough."""
    what = Message("Issued at the server's console: %(name)s", name=name[:100])
    return str(_issue(queries.user_named(username), name[:100], None, what).secret)


@transaction.atomic
def _issue(user: User, name: str, actor: User | None, what: Message) -> ApiToken:
    if not user.is_active:
        raise Refused("%(name)s may not sign in, so a token would not work.", name=user.username)
    secret = f"vigia_{secrets.token_urlsafe(32)}"
    token = ApiToken.objects.create(user=user, name=name, digest=_digest(secret))
    audit.record(audit.Kind.TOKEN, what, user=user, actor=actor)
    token.secret = secret
    return token


@transaction.atomic
def revoke_token(token: ApiToken, *, actor: User) -> ApiToken:
    if queries.tokens(actor).filter(id=token.id, revoked_at=None).update(revoked_at=timezone.now()):
        what = Message("Revoked: %(name)s", name=token.name)
        audit.record(audit.Kind.TOKEN, what, user=token.user, actor=actor)
    return queries.find_token(actor, token.id)


def use_token(secret: str) -> ApiToken | None:
    """The live token with this secret, noting its use to the minute."""
    token = next(iter(_live_token(digest=_digest(secret))), None)
    now = timezone.now()
    if token and (token.last_used_at is None or now - token.last_used_at > timedelta(minutes=1)):
        ApiToken.objects.filter(id=token.id).update(last_used_at=now)
    return token


@Prepared
def _live_token(digest: str) -> QuerySet[ApiToken]:
    live = ApiToken.objects.filter(revoked_at=None, user__is_active=True)
    return live.filter(digest=digest).select_related("user__centre")


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()
