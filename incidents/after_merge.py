"""A unit that was in both of two merged cases goes on with all that either knew of it."""

from incidents.actions import carry_over
from incidents.models import Incident, Tasking
from sar.accounts.models import User


def after_merge(duplicate: Incident, into: Incident, carried: dict[Tasking, Tasking], actor: User) -> None:
    """Carrying a sortie over again changes nothing."""
    for old, new in carried.items():
        carry_over(old, into, actor=actor)
        new.refresh_from_db()
