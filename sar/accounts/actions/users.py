from typing import Any

from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import transaction

from sar import live
from sar.accounts import audit, queries, throttle
from sar.accounts.actions.tokens import revoke_token
from sar.accounts.models import Centre, User
from sar.accounts.roles import FIELD_ROLES, Ability, Role, require
from sar.nav.messages import InputError, Message
from sar.web.errors import Forbidden, Refused
from sar.web.records import summary


@transaction.atomic
def add_user(
    *, actor: User, username: str, password: str = "", centre: Centre | None = None, **values: Any
) -> User:
    """Without a password the user cannot sign in, and works through API tokens alone."""
    require(actor, Ability.ADMINISTER)
    if User.objects.filter(username__iexact=User.normalize_username(username)).exists():
        raise Refused("There is already a user called %(name)s.", name=username)
    centre = queries.find_centre(actor, centre.id if centre else actor.centre_id)
    user = User(username=User.normalize_username(username), centre=centre, **values)
    user.set_password(password or None)
    user.save()
    record_new_user(user, actor)
    return user


def record_new_user(user: User, actor: User) -> None:
    facts = summary(user, {"role": user.role, "centre": user.centre})
    audit.record(audit.Kind.ACCOUNT, Message("New user. %(facts)s", facts=facts), user=user, actor=actor)


@transaction.atomic
def edit_user(
    user: User, *, actor: User, version: int | None = None, password: str = "", **values: Any
) -> User:
    require_managed(user, actor)
    if password:
        require_another(user, actor)
    if "centre" in values:
        queries.find_centre(actor, values["centre"].id)
    user = User.objects.select_for_update(of=["self"], no_key=True).get(id=user.id)
    changed = user.edit(values, version)
    if user == actor and Ability.ADMINISTER not in user.abilities:
        raise Refused("You cannot take away your own access: nobody might be left to give it back.")
    if "is_active" in changed and not user.is_active:
        user.times_disabled += 1
        user.save(update_fields=["times_disabled"])
    if changed.get("role") == Role.ATS:
        # Whoever issued them would gain the new role's rights.
        for token in user.tokens.filter(revoked_at=None):
            revoke_token(token, actor=actor)
    if "role" in changed or "centre" in changed:
        _leave_units(user, actor)
    if changed:
        what = Message("%(changes)s", changes=summary(user, values, changed))
        centres = {user.centre, changed.get("centre", user.centre)}
        # A move is in the trail of both centres. A parent reads its sub-centre's, and needs no copy.
        for centre_id in {each.id for each in centres} - {each.parent_id for each in centres}:
            audit.record(audit.Kind.ACCOUNT, what, user=user, actor=actor, centre_id=centre_id)
        live.rights_changed([user.id])
    if password:
        _set_password(user, password, actor, Message("Set by an administrator."))
    return user


def _leave_units(user: User, actor: User) -> None:
    """Those whose form would no longer list the user, so that nobody could take them off there."""
    for unit in user.units.select_related("centre"):
        ours = (unit.centre.parent_id or unit.centre_id) == (user.centre.parent_id or user.centre_id)
        if not ours or user.role not in FIELD_ROLES:
            user.units.remove(unit)
            audit.record_crew(user, unit.name, unit.centre_id, actor=actor, joined=False)


def change_password(*, actor: User, current_password: str, password: str) -> User:
    require_password(actor, current_password)
    _set_password(actor, password, actor, Message("Changed by the user."))
    return actor


def set_password_at_console(user: User, password: str) -> None:
    try:
        validate_password(password)
    except ValidationError as error:
        raise InputError("%(reason)s", reason=" ".join(error.messages)) from None
    _set_password(user, password, None, Message("Set at the server's console."))


@transaction.atomic
def _set_password(user: User, password: str, actor: User | None, what: Message) -> None:
    """Ends all the user's sessions. Guesses at the old password no longer hold them back."""
    user.set_password(password)
    user.save(update_fields=["password"])
    throttle.forgive(user)
    audit.record(audit.Kind.PASSWORD, what, user=user, actor=actor)
    live.rights_changed([user.id])


def require_password(actor: User, typed: str) -> None:
    if not actor.check_password(typed):
        raise throttle.WrongSecret("The current password is wrong.")


def require_managed(user: User, actor: User) -> None:
    require(actor, Ability.ADMINISTER)
    if not queries.managed_users(actor).filter(id=user.id).exists():
        raise Forbidden("You do not manage this user.")


def require_another(user: User, actor: User) -> None:
    """Or an administrator's open screen would be a way round giving the current password."""
    if user == actor:
        raise Forbidden("Change your own under “Sign-in and API tokens”, with your current password.")


def choose_language(*, actor: User, language: str) -> User:
    actor.language = language
    actor.save(update_fields=["language"])
    return actor
