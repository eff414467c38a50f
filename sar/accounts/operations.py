from dataclasses import replace
from functools import partial

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from sar.accounts import actions, forms, queries, throttle
from sar.accounts.roles import Ability
from sar.accounts.serializers import (
    CentreSerializer,
    ImportedRegionsSerializer,
    RecoveryCodesSerializer,
    RegionSerializer,
    TokenSerializer,
    UserSerializer,
)
from sar.web.operations import Operation

_on_centre = partial(Operation, ability=Ability.ADMINISTER, result=CentreSerializer)
_on_region = partial(
    Operation,
    ability=Ability.ADMINISTER,
    result=RegionSerializer,
    next_page=lambda _result: reverse("accounts:regions"),  # a map reads its regions once, as it starts
)
_on_user = partial(Operation, ability=Ability.ADMINISTER, result=UserSerializer)
_with_password = partial(Operation, form=forms.OwnPasswordForm, guard=throttle.own_password_attempt)
_giving_codes = partial(
    _with_password,
    result=RecoveryCodesSerializer,
    secret=("recovery_codes",),
    template="accounts/two_factor.html",
)

ADD_CENTRE = _on_centre(
    title=_("Add a centre or sub-centre"), action=actions.add_centre, form=forms.NewCentreForm, creates=True
)
EDIT_CENTRE = _on_centre(
    title=_("Edit the centre"),
    action=actions.edit_centre,
    form=forms.EditCentreForm,
    find=queries.find_centre,
)
ADD_REGION = _on_region(
    title=_("Add a region"),
    action=actions.add_region,
    form=forms.RegionForm,
    find=queries.find_centre,
    creates=True,
)
IMPORT_REGIONS = _on_region(
    title=_("Import regions"),
    explanation=_("An area whose name the centre already has takes the new limits."),
    action=actions.import_regions,
    form=forms.ImportRegionsForm,
    find=queries.find_centre,
    result=ImportedRegionsSerializer,
    submit=_("Import"),
    body_is_file=True,
)
EDIT_REGION = _on_region(
    title=_("Edit the region"),
    action=actions.edit_region,
    form=forms.EditRegionForm,
    find=queries.find_region,
)
REMOVE_REGION = _on_region(
    title=_("Remove the region"), action=actions.remove_region, find=queries.find_region, submit=_("Remove")
)
ADD_USER = _on_user(title=_("Add a user"), action=actions.add_user, form=forms.NewUserForm, creates=True)
EDIT_USER = _on_user(
    title=_("Edit the user"), action=actions.edit_user, form=forms.EditUserForm, find=queries.find_user
)
CHANGE_PASSWORD = _with_password(
    title=_("Change my password"),
    explanation=_("You will then sign in again with the new one."),
    action=actions.change_password,
    form=forms.PasswordForm,
    result=UserSerializer,
    next_page=lambda user: reverse("accounts:sign-in"),
)
TYPE_NEW_PASSWORD = replace(CHANGE_PASSWORD, form=forms.TypedPasswordForm)
TURN_ON_TWO_FACTOR = _giving_codes(
    title=_("Turn on two-factor sign-in"),
    explanation=_("Scan this with an authenticator app on your phone, then type the code that it shows."),
    action=actions.turn_on_two_factor,
    form=forms.TwoFactorForm,
    submit=_("Turn on"),
)
RENEW_RECOVERY_CODES = _giving_codes(
    title=_("Get new recovery codes"),
    explanation=_("The ones you have now stop working."),
    action=actions.renew_recovery_codes,
)
TURN_OFF_TWO_FACTOR = _with_password(
    title=_("Turn off two-factor sign-in"),
    action=actions.turn_off_two_factor,
    result=UserSerializer,
    submit=_("Turn off"),
)
RESET_TWO_FACTOR = _on_user(
    title=_("Turn off two-factor sign-in"),
    explanation=_("For a lost phone. Make sure who is asking: their password alone will then let them in."),
    action=actions.reset_two_factor,
    find=queries.find_user,
    submit=_("Turn off"),
)
CHOOSE_LANGUAGE = Operation(
    title=_("Choose my language"),
    action=actions.choose_language,
    form=forms.LanguageForm,
    result=UserSerializer,
)
ISSUE_TOKEN = Operation(
    title=_("Issue an API token"),
    action=actions.issue_token,
    form=forms.TokenForm,
    result=TokenSerializer,
    creates=True,
    submit=_("Issue"),
    secret=("secret",),
)
REVOKE_TOKEN = Operation(
    title=_("Revoke the token"),
    explanation=_("Whatever uses it stops working at once."),
    action=actions.revoke_token,
    find=queries.find_token,
    result=TokenSerializer,
    submit=_("Revoke"),
)
