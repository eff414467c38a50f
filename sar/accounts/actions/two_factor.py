"""A second factor at sign-in: time-based codes (RFC 6238), and recovery codes for a lost phone."""

import hashlib
import re

import pyotp
from django.db import transaction
from django.utils import timezone
from django.utils.crypto import constant_time_compare, get_random_string

from sar.accounts import audit
from sar.accounts.actions.users import require_another, require_managed, require_password
from sar.accounts.models import SecondFactor, User
from sar.accounts.throttle import WrongSecret
from sar.nav.messages import InputError, Message
from sar.web.errors import Refused
from sar.web.sealing import seal

RECOVERY_CODES = 10
_UNMISTAKABLE = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"


@transaction.atomic
def turn_on_two_factor(*, actor: User, key: str, code: str, current_password: str) -> SecondFactor:
    """The code shows that the user's app has the key, so that nobody is locked out by a slip."""
    require_password(actor, current_password)
    step = _step_of(key, _bare(code))
    if step is None:
        raise InputError("The app's code is wrong. Check that the phone's clock is right.")
    values = {"sealed_key": seal(key), "last_step": step}
    factor, new = SecondFactor.objects.get_or_create(user=actor, defaults=values)
    if not new:
        raise Refused("Two-factor sign-in is already on. Turn it off first to change phones.")
    audit.record(audit.Kind.TWO_FACTOR, Message("Turned on."), user=actor, actor=actor)
    return _with_new_codes(factor)


@transaction.atomic
def renew_recovery_codes(*, actor: User, current_password: str) -> SecondFactor:
    require_password(actor, current_password)
    factor = _locked(actor)
    audit.record(audit.Kind.TWO_FACTOR, Message("New recovery codes."), user=actor, actor=actor)
    return _with_new_codes(factor)


@transaction.atomic
def turn_off_two_factor(*, actor: User, current_password: str) -> User:
    require_password(actor, current_password)
    return _remove(actor, actor, Message("Turned off."))


@transaction.atomic
def reset_two_factor(user: User, *, actor: User) -> User:
    require_managed(user, actor)
    require_another(user, actor)
    return _remove(user, actor, Message("Turned off."))


@transaction.atomic
def reset_two_factor_at_console(user: User) -> None:
    if SecondFactor.objects.filter(user=user).exists():
        _remove(user, None, Message("Turned off at the server's console."))


@transaction.atomic
def use_code(user: User, typed: str) -> Message:
    """Spends a code of either kind, and says which it was."""
    factor, code = _locked(user), _bare(typed)
    step = _step_of(factor.key, code) if factor.key else None
    if step is not None and step > factor.last_step:
        factor.last_step = step
        how = Message("With a password and a code.")
    elif _digest(code) in factor.recovery_digests:
        factor.recovery_digests.remove(_digest(code))
        how = Message("With a password and a recovery code (%(left)s left).", left=factor.recovery_codes_left)
    elif not factor.key:
        raise WrongSecret(
            "The installation's secret key has changed, so your app's codes no longer work."
            " Type a recovery code, or ask an administrator."
        )
    else:
        raise WrongSecret("This code is wrong or has been used. Wait for the app's next one.")
    factor.save()
    return how


def _locked(user: User) -> SecondFactor:
    factor = SecondFactor.objects.select_for_update().filter(user=user).first()
    if factor is None:
        raise Refused("Two-factor sign-in is off for %(name)s.", name=user.username)
    return factor


def _remove(user: User, actor: User | None, what: Message) -> User:
    _locked(user).delete()
    audit.record(audit.Kind.TWO_FACTOR, what, user=user, actor=actor)
    return User.objects.get(id=user.id)


def _step_of(key: str, code: str) -> int | None:
    """The 30-second step whose code this is, allowing a clock one step out either way."""
    totp = pyotp.TOTP(key)
    now = totp.timecode(timezone.now())
    steps = (now + 1, now, now - 1)
    return next((step for step in steps if constant_time_compare(totp.generate_otp(step), code)), None)


def _with_new_codes(factor: SecondFactor) -> SecondFactor:
    codes = ["-".join(get_random_string(4, _UNMISTAKABLE) for _ in range(3)) for _ in range(RECOVERY_CODES)]
    factor.recovery_digests = [_digest(_bare(code)) for code in codes]
    factor.save()
    factor.recovery_codes = "\n".join(codes)
    return factor


def _bare(typed: str) -> str:
    return re.sub("[^A-Z0-9]", "", typed.upper())


def _digest(code: str) -> str:
    return hashlib.sha256(code.encode()).hexdigest()
