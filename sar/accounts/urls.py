from django.urls import path

from sar.accounts import operations as do
from sar.accounts import signing_in, views
from sar.web.pages import page

app_name = "accounts"
urlpatterns = [
    path("setup/", signing_in.setup, name="setup"),
    path("sign-in/", signing_in.sign_in, name="sign-in"),
    path("sign-in/code/", signing_in.code, name="sign-in-code"),
    path("sign-out/", signing_in.sign_out, name="sign-out"),
    path("language/", views.language, name="language"),
    path("account/", views.account, name="account"),
    path("account/password/", page(do.TYPE_NEW_PASSWORD), name="password"),
    path("account/two-factor/on/", page(do.TURN_ON_TWO_FACTOR), name="two-factor-on"),
    path("account/two-factor/off/", page(do.TURN_OFF_TWO_FACTOR), name="two-factor-off"),
    path("account/two-factor/recovery-codes/", page(do.RENEW_RECOVERY_CODES), name="recovery-codes"),
    path("audit/", views.audit_trail, name="audit"),
    path("tokens/new/", page(do.ISSUE_TOKEN), name="issue-token"),
    path("tokens/<int:id>/revoke/", page(do.REVOKE_TOKEN), name="revoke-token"),
    path("administration/", views.administration, name="administration"),
    path("centres/new/", page(do.ADD_CENTRE), name="add-centre"),
    path("centres/<int:id>/edit/", page(do.EDIT_CENTRE), name="edit-centre"),
    path("centres/<int:id>/regions/new/", page(do.ADD_REGION), name="add-region"),
    path("centres/<int:id>/regions/import/", page(do.IMPORT_REGIONS), name="import-regions"),
    path("resources/regions/", views.regions, name="regions"),
    path("regions/<int:id>/edit/", page(do.EDIT_REGION), name="edit-region"),
    path("regions/<int:id>/remove/", page(do.REMOVE_REGION), name="remove-region"),
    path("users/new/", page(do.ADD_USER), name="add-user"),
    path("users/<int:id>/edit/", page(do.EDIT_USER), name="edit-user"),
    path("users/<int:id>/reset-two-factor/", page(do.RESET_TWO_FACTOR), name="reset-two-factor"),
]
