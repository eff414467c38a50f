"""Who is behind many screens at once, and which of them are shown the same."""

from collections.abc import Collection
from datetime import datetime
from functools import lru_cache

from django.contrib.auth import HASH_SESSION_KEY, SESSION_KEY
from django.contrib.sessions.backends.db import SessionStore
from django.contrib.sessions.models import Session
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.crypto import constant_time_compare

from sar.accounts.models import User
from sar.accounts.roles import Ability
from sar.web.prepared import Prepared, among


def signed_in(session_keys: Collection[str]) -> dict[str, User]:
    """The user of each session that ``django.contrib.auth.get_user`` would accept now, in two queries."""
    now, sessions = timezone.now(), _sessions(keys=list(session_keys))
    claims = {key: _claim(data) for key, data, expires_at in sessions if expires_at > now}
    users = {
        user.id: user for user in _active_users(ids=list({user_id for user_id, _proof in claims.values()}))
    }
    proofs = {user.id: user.get_session_auth_hash() for user in users.values()}
    return {
        key: users[user_id]
        for key, (user_id, proof) in claims.items()
        if user_id in users and constant_time_compare(proof, proofs[user_id])
    }


def audience(user: User, apart: Collection[int] = ()) -> tuple[str, int]:
    """Those who keep one centre's watch see the same cases. Anyone else is an audience of one."""
    shares = Ability.WATCH in user.abilities and user.id not in apart
    return ("centre", user.centre_id) if shares else ("user", user.id)


@Prepared
def _sessions(keys: list[str]) -> QuerySet[Session, tuple[str, str, datetime]]:
    return Session.objects.filter(among("session_key", keys)).values_list(
        "session_key", "session_data", "expire_date"
    )


@Prepared
def _active_users(ids: list[int]) -> QuerySet[User]:
    return User.objects.select_related(None).filter(among("id", ids), is_active=True).order_by()


@lru_cache(maxsize=4096)
def _claim(session_data: str) -> tuple[int, str]:
    session = SessionStore().decode(session_data)
    return int(session.get(SESSION_KEY, 0)), session.get(HASH_SESSION_KEY, "")
