from sar.accounts.models import User
from sar.accounts.roles import Ability


def watched_centres(actor: User) -> list[int]:
    """The ids of the centres whose watch the user keeps: none, for a field user or an ATS unit."""
    return actor.centre_ids if Ability.WATCH in actor.abilities else []
