from django.urls import include, path

from incidents import operations as do
from incidents import views
from sar.web.pages import page

case = [
    path("", views.case, name="case"),
    path("header/", views.header, name="header"),
    path("situation/", views.situation, name="situation"),
    path("units/", views.units, name="units"),
    path("sortie-warnings/", views.sortie_warnings, name="sortie-warnings"),
    path("edit/", page(do.EDIT), name="edit"),
    path("phase/", page(do.DECLARE_PHASE), name="phase"),
    path("suspend/", page(do.SUSPEND), name="suspend"),
    path("close/", page(do.CLOSE), name="close"),
    path("reopen/", page(do.REOPEN), name="reopen"),
    path("log/", views.log, name="log"),
    path("log/new/", page(do.WRITE_ENTRY), name="write"),
    path("log/<int:seq>/correct/", page(do.CORRECT_ENTRY), name="correct"),
    path("craft/new/", page(do.ADD_CRAFT), name="add-craft"),
    path("craft/<int:craft_id>/edit/", page(do.EDIT_CRAFT), name="edit-craft"),
    path("positions/new/", page(do.ADD_FIX), name="add-fix"),
    path("positions/<int:position_id>/withdraw/", page(do.WITHDRAW_FIX), name="withdraw-fix"),
    path("weather/new/", page(do.ADD_WEATHER), name="add-weather"),
    path("taskings/new/", page(do.TASK_UNIT), name="task"),
    path("taskings/<int:tasking_id>/state/", page(do.REPORT_STATE), name="report-state"),
    path("taskings/<int:tasking_id>/check-in/", page(do.CHECK_IN), name="check-in"),
    path("taskings/alert/", page(do.ALERT_UNIT), name="alert-unit"),
    path("taskings/passing-ship/", page(do.TASK_PASSING_SHIP), name="passing-ship"),
    path("taskings/nearby-ship/", page(do.TASK_NEARBY_SHIP), name="nearby-ship"),
    path("designations/new/", page(do.DESIGNATE), name="designate"),
    path("designations/<int:designation_id>/relieve/", page(do.RELIEVE), name="relieve"),
    path("communications/", page(do.SET_COMMUNICATIONS), name="communications"),
]

app_name = "incidents"
urlpatterns = [
    path("cases/", views.search, name="search"),
    path("cases/<int:id>/", include(case)),
]
