from sar.accounts.actions.centres import (
    add_centre,
    add_region,
    amend_procedures,
    edit_centre,
    edit_region,
    import_regions,
    may_amend,
    remove_region,
)
from sar.accounts.actions.setup import check_setup_code, set_up, setup_code
from sar.accounts.actions.tokens import issue_console_token, issue_token, revoke_token, use_token
from sar.accounts.actions.two_factor import (
    renew_recovery_codes,
    reset_two_factor,
    reset_two_factor_at_console,
    turn_off_two_factor,
    turn_on_two_factor,
    use_code,
)
from sar.accounts.actions.users import (
    add_user,
    change_password,
    choose_language,
    edit_user,
    set_password_at_console,
)

__all__ = [
    "add_centre",
    "add_region",
    "add_user",
    "amend_procedures",
    "change_password",
    "check_setup_code",
    "choose_language",
    "edit_centre",
    "edit_region",
    "edit_user",
    "import_regions",
    "issue_console_token",
    "issue_token",
    "may_amend",
    "remove_region",
    "renew_recovery_codes",
    "reset_two_factor",
    "reset_two_factor_at_console",
    "revoke_token",
    "set_password_at_console",
    "set_up",
    "setup_code",
    "turn_off_two_factor",
    "turn_on_two_factor",
    "use_code",
    "use_token",
]
