from typing import Any

from django.db import transaction
from django.utils.crypto import constant_time_compare, salted_hmac

from sar.accounts.actions.centres import record_new_centre
from sar.accounts.actions.users import record_new_user
from sar.accounts.models import Centre, Installation, User
from sar.accounts.roles import Role
from sar.accounts.throttle import WrongSecret
from sar.web.errors import Refused


def setup_code() -> str:
    """Shown on the server's console, so that a stranger on the network cannot claim a new installation."""
    return salted_hmac("first-run", "code", algorithm="sha256").hexdigest()[:10].upper()


def check_setup_code(typed: str) -> None:
    if not constant_time_compare(typed.upper(), setup_code()):
        raise WrongSecret("This is not the code on the server's console.")


@transaction.atomic
def set_up(*, username: str, password: str, full_name: str = "", demo: bool = False, **centre: Any) -> User:
    """Create the first centre and its administrator."""
    _installation, first = Installation.objects.get_or_create(defaults={"demo": demo})
    if not first:
        raise Refused("This installation is already set up.")
    administrator = User(
        username=User.normalize_username(username),
        name=full_name,
        role=Role.ADMINISTRATOR,
        centre=Centre.objects.create(**centre),
        manages_installation=True,
    )
    administrator.set_password(password)
    administrator.save()
    record_new_centre(administrator.centre, administrator)
    record_new_user(administrator, administrator)
    return administrator
