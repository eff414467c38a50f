from django.urls import URLPattern, URLResolver, include, path

from liaison import operations as do
from liaison import views
from sar.web.pages import page

search = [
    path("calls/new/", page(do.ADD_CALL), name="add-call"),
    path("summary/", page(do.SUMMARISE_SEARCH), name="summarise"),
    path("next-round/", page(do.NEXT_ROUND), name="next-round"),
    path("finish/", page(do.FINISH_SEARCH), name="finish"),
]
case: list[URLPattern | URLResolver] = [
    path("liaison/", views.panel, name="panel"),
    path("told/new/", page(do.RECORD_TOLD), name="told"),
    path("told/again/", page(do.TELL_AGAIN), name="tell-again"),
    path("leads/new/", page(do.RECORD_LEAD), name="lead"),
    path("leads/<int:lead_id>/edit/", page(do.EDIT_LEAD), name="edit-lead"),
    path("leads/<int:lead_id>/acknowledge/", page(do.ACKNOWLEDGE_LEAD), name="acknowledge-lead"),
    path("leads/<int:lead_id>/scenario/", page(do.MAKE_SCENARIO), name="lead-scenario"),
    path("communication-searches/new/", page(do.START_SEARCH), name="search"),
    path("communication-searches/<int:search_id>/", include(search)),
    path("calls/<int:call_id>/answer/", page(do.RECORD_ANSWER), name="answer"),
    path("transfers/new/", page(do.OFFER_TRANSFER), name="offer"),
    path("delegate/", page(do.OFFER_DELEGATION), name="delegate"),
]
transfer = [
    path("", views.transfer, name="transfer"),
    path("accept/", page(do.ACCEPT_TRANSFER), name="accept"),
    path("decline/", page(do.DECLINE_TRANSFER), name="decline"),
    path("reply/", page(do.RECORD_REPLY), name="reply"),
    path("withdraw/", page(do.WITHDRAW_TRANSFER), name="withdraw"),
    path("take-back/", page(do.TAKE_BACK), name="take-back"),
    path("acknowledge/", page(do.ACKNOWLEDGE_TRANSFER), name="acknowledge-transfer"),
]

app_name = "liaison"
urlpatterns = [
    path("cases/<int:id>/", include(case)),
    path("alerts/<int:id>/pass-on/", page(do.PASS_ON), name="pass-on"),
    path("transfers/<int:id>/", include(transfer)),
]
