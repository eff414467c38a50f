"""The standards' two examples, each from a case that was worked through the real actions."""

import re
from datetime import UTC, datetime

import time_machine

from alerts import actions as alerts
from incidents import actions
from planning import tasks
from planning.actions import assign_search, request_first_search
from planning.actions.plans import stop_plan
from planning.models import PlanJob, SearchPlan
from resources.actions import add_unit
from sar.accounts.actions import edit_centre
from sar.nav.geodesy import Position
from sar.nav.positions import parse_position
from sar.outbox import telegram
from scene.actions.coordination import adjust_area
from tests.planning.drifting import Planner
from tests.planning.printed_example import printed_legs
from tests.reports.desk import Desk, flat, in_order

LEG = re.compile(r"^ +\d+ (\S+S \S+W) +(\d+)°T +([\d.]+) +[\d.]+ \S+ (\d+):(\d+):(\d+)$", re.M)


def opened(cast, **particulars):
    return alerts.accept(alerts.report_alert(actor=cast.officer, **particulars), actor=cast.officer).incident


@time_machine.travel(datetime(2003, 8, 23, 15, tzinfo=UTC), tick=False)
def test_the_fire_aboard_a_fishing_vessel(cast, api, samples):
    by = {"actor": cast.officer}
    edit_centre(cast.centre, actor=cast.admin, name="MRCC URUGUAY", profile="uy-maritime", language="es")
    case = opened(
        cast, form="maritime", nature="fire", name="SINSUERTE I", craft_kind="fishing", flag="UY",
        position=parse_position("35°14'20 S 054°08'54 W"), place="Al sur de Cabo Santa María",
        description="Fuego fuera de control.", persons_on_board=22, assistance="Rescate", length_m=35,
        beam_m=9, colours="Casco naranja", owner="PESCAFRIA", survival_equipment="2 balsas de 15",
        wind_from_deg=130, wind_kt=18, wave_height_m=1.5, visibility_nm=10, conditions="Nuboso",
    )  # fmt: skip
    ship = add_unit(name="ROU05", kind="vessel", **by)
    plane = add_unit(name="ARMADA 875", kind="aeroplane", speed_kt=120, **by)
    actions.task_unit(case, unit=ship, instructions="Asuma como CLS al arribo.", **by)
    # The example prints its datum and no current, so the search is laid on that datum.
    search = request_first_search(
        case, position=parse_position("35°10.8'S 054°12.4'W"), search_object="LIFE-RAFT-DB-10", wind_kt=0,
        current_kt=0, speed_kt=102, search_h=2.82, course_deg=90, leg_count=32, **by,
    )  # fmt: skip
    tasks.calculate_first_search(search.id)
    flight = assign_search(search, unit=plane, speed_kt=102, instructions="Localice las balsas.", **by)
    actions.designate(case, role="osc", tasking=flight, **by)
    actions.set_communications(case, control="6215 kHz", control_secondary="4125 kHz", air="123.1 MHz", **by)

    desk = Desk(api(cast.officer), case)
    sitrep = desk.issue("sitrep", to="ROU05 PRELA", info="COMAR", m="Buscar sobrevivientes.", n="")
    assert sitrep["text"].splitlines()[:9] == [
        *("SOCORRO", "GFH 231500Z AGO 03", "DE MRCC URUGUAY", "PARA ROU05 PRELA", "INFO COMAR", "BT"),
        *(f"INCIDENTE SAR Nº 2003-0001 / {case.title}", "SITREP SAR Nº 001", "FASE PELIGRO"),
    ]
    wanted = {
        "A": ('Buque pesquero "SINSUERTE I"', "UY"),
        "B": ("35°14.3'S 054°08.9'W", "Cabo Santa María"),
        "C": ("Incendio", "231500Z", "Fuego fuera de control."),
        "D": ("22",),
        "E": ("Rescate",),
        "F": ("MRCC URUGUAY",),
        "G": ("35", "9", "Casco naranja", "PESCAFRIA", "2 balsas de 15"),
        "H": ("130", "18", "1.5", "10", "Nuboso"),
        "J": ("ROU05", "ARMADA 875"),
        "K": ("A-1", "35°10.8'S 054°12.4'W", "radio 8.5", "Vértice 1", "Vértice 4"),
        "L": (
            "ROU05",
            "Asuma como CLS",
            "ARMADA 875",
            "A-1",
            "090°",
            "OSC: ARMADA 875",
            "6215",
            "123.1",
            "Pierna",
        ),
        "M": ("Buscar sobrevivientes.",),
        "N": ("SE OMITE", "BT"),
    }
    _heading, *pieces = re.split(r"^([A-N])\. ", sitrep["text"], flags=re.M)
    assert pieces[::2] == list(wanted)
    for letter, item in zip(pieces[::2], pieces[1::2], strict=True):
        in_order(item, *wanted[letter])
    # The printed A-1 is centred 2.1 NM from its own datum and legs, so it is moved onto them.
    printed = [(-35 - lat / 60, -54 - lon / 60) for lat in (4.4, 21.4) for lon in (2.5, 23.3)]
    centre = Position(-35 - 12.9 / 60, -54 - 12.9 / 60)
    offset = centre.bearing_and_distance(parse_position("35°10.8'S 054°12.4'W"))
    corners = [parse_position(one) for one in re.findall(r"Vértice \d: (.*)", sitrep["text"])]
    assert len(corners) == 4
    for corner in printed:
        assert min(Position(*corner).moved(*offset).distance_nm(ours) for ours in corners) <= 0.15
    assert "→" not in sitrep["text"]  # the change of channels is not an action taken
    for row, (start, course, length, seconds) in zip(
        LEG.findall(sitrep["text"]), printed_legs(samples), strict=True
    ):
        assert parse_position(row[0]).distance_nm(start) <= 0.2
        assert (int(row[1]), float(row[2])) == (course, length)
        assert abs(int(row[3]) * 3600 + int(row[4]) * 60 + int(row[5]) - seconds) <= 1
    assert max(len(found[0]) for found in LEG.finditer(sitrep["text"])) <= 69
    sent = telegram.lines(sitrep["text"])
    assert sum(bool(re.search(r"W \d{3} T .* \S{8} \S{8}$", row)) for row in sent) == 32  # none is broken
    items = sent[next(n for n, row in enumerate(sent) if row.startswith("A. ")) : -1]
    assert [row[0] for row in items if not row.startswith("   ")] == list(wanted)
    in_order(" ".join(desk.pages(sitrep)), "SOCORRO", "Casco naranja", "272.0", "02:40:00", "BT", "Mercator")
    assert "Pierna" not in desk.issue("sitrep", form="changes")["text"]


@time_machine.travel(datetime(1996, 9, 15, 22, 10, tzinfo=UTC))
def test_the_search_action_plan(cast, api, settings, tmp_path):
    settings.MEDIA_ROOT, by = tmp_path, {"actor": cast.officer}
    scene, ditched = Position(14 + 20 / 60, -64 - 20 / 60), datetime(1996, 9, 15, 22, tzinfo=UTC)
    edit_centre(cast.centre, actor=cast.admin, name="SAN JUAN SAR COORDINATOR")
    case = opened(
        cast, form="aeronautical", phase="DETRESFA", nature="forced_landing", registration="N999EJ",
        flag="US", description="Reported engine failure and intentions to ditch",
        place="Eastern Caribbean", position=scene, position_time=ditched,
        craft_type="Cessna Citation III",
        colours="White with blue trim", persons_on_board=4,
        survival_equipment="8-person orange raft with canopy, flares",
    )  # fmt: skip
    ships = [
        add_unit(name=name, call_sign=sign, kind="vessel", speed_kt=15, position=scene, **by)
        for name, sign in (("DEVON PACIFIC", "GKXB"), ("KAPTAN BRANDT", "SVCL"))
    ]
    planner = Planner(api(cast.officer), case)
    objects = ["LIFE-RAFT-DB-10", "PIW-1"]
    planner.made(
        "scenarios/", kind="position", position=str(scene), time="152200Z", error_nm=5, objects=objects
    )
    planner.run(wind="090/5", particles=200, seed=1, until="1996-09-16T18:00Z")

    def work():
        for job in PlanJob.objects.filter(state="pending"):
            tasks.calculate_plan(job.id)

    figures = {"effort": 1, "seed": 1, "avoid_land": False, "visibility_nm": 10}
    plan = f"plans/{planner.made('plans/', units=[ship.id for ship in ships], **figures)['id']}/"
    stop_plan(SearchPlan.objects.get(), **by)  # both areas are laid by hand
    # Each area is 20' of longitude by 9' of latitude.
    laid = (("14 15.5 N", 180, "right", 19.42), ("14 24.5 N", 0, "left", 19.41))
    for ship, (latitude, creep, turn, length_nm) in zip(ships, laid, strict=True):
        planner.made(
            f"{plan}patterns/", kind="PS", unit=ship.id, position=f"{latitude} 064 25 W", course_deg=creep,
            first_turn=turn, length_nm=length_nm, width_nm=8.96, spacing_nm=3, start="152300Z",
        )  # fmt: skip
    work()
    assert planner.post(f"{plan}approve/").status_code == 200
    actions.designate(case, role="osc", tasking=case.taskings.get(unit=ships[0]), **by)
    actions.set_communications(case, control="Inmarsat", on_scene="CH 23A", on_scene_secondary="CH 16", **by)

    desk = Desk(api(cast.officer), case)
    assert "search_action_plan" in desk.suggested()
    english, spanish = (desk.issue("search_action_plan", language=code) for code in ("en", "es"))
    assert "search_action_plan" not in desk.suggested()
    areas = (
        "A-1 14-11N 64-35W, 14-20N 64-35W, 14-20N 64-15W, 14-11N 64-15W",
        "A-2 14-20N 64-35W, 14-29N 64-35W, 14-29N 64-15W, 14-20N 64-15W",
    )
    starts = ("A-1 DEVON PACIFIC PS 180T 14-18.5N 64-33.5W", "A-2 KAPTAN BRANDT PS 000T 14-21.5N 64-33.5W")
    in_english = (
        *("FROM SAN JUAN SAR COORDINATOR", "DEVON PACIFIC/GKXB", "KAPTAN BRANDT/SVCL", "BT DISTRESS"),
        *("N999EJ (US)", "- EASTERN CARIBBEAN", "SEARCH ACTION PLAN FOR 15 SEPTEMBER 1996", "1. SITUATION"),
        *("A. ", "N999EJ", "INTENTIONS TO DITCH NEAR 14-20N 64-20W AT 152200Z"),
        *(
            "B. CESSNA CITATION III, WHITE WITH BLUE TRIM",
            "C. PERSONS ON BOARD: 4",
            "D. PRIMARY SEARCH OBJECTS:",
        ),
        *(
            "RAFT",
            "SECONDARY: PERSON",
            "8-PERSON ORANGE RAFT",
            "2. ACTION",
            "DEVON PACIFIC",
            "DIVERT TO SEARCH",
        ),
        *("3. SEARCH AREAS", "TWO COLUMNS", "AREA CORNER POINTS", *areas),
        *("4. EXECUTION", "FIVE COLUMNS", "AREA FACILITY PATTERN CREEP CSP", *starts),
        *("5. COORDINATION", "A. SAN JUAN SAR COORDINATOR IS SMC", "B. DEVON PACIFIC/GKXB DESIGNATED OSC"),
        *("C. COMMENCE SEARCH UPON ARRIVAL ON-SCENE", "D. TRACK SPACING 3 NM DESIRED", "6. COMMUNICATIONS"),
        *("A. CONTROL: INMARSAT", "B. ON-SCENE: PRIMARY CH 23A, SECONDARY CH 16", "7. REPORTS"),
        *("A. OSC SEND SITREP", "B. OSC REPORT", "BT"),
    )
    in_order(english["text"], *in_english)
    in_order(" ".join(desk.pages(english)), *in_english)
    in_order(
        spanish["text"],
        *(
            "PLAN DE BÚSQUEDA PARA 15 SEPTIEMBRE 1996",
            "1. SITUACIÓN:",
            "2. MEDIDAS:",
            "3. ZONAS DE BÚSQUEDA:",
        ),
        *(*areas, "4. EJECUCIÓN:", *starts, "5. COORDINACIÓN:", "6. COMUNICACIONES:", "7. INFORMES:"),
    )

    # An area that the OSC moves, 6 NM a side about 15°N 065°W, replaces the plan's in every message.
    moved = {"position": Position(15, -65), "course_deg": 0, "length_nm": 6, "width_nm": 6, "spacing_nm": 3}
    adjust_area(case, tasking=case.taskings.get(unit=ships[1]), **moved, **by)
    assert "15°03.0'N 065°03.1'W" in desk.draft("sitrep")["k"]
    for layout in ("search_action_plan", "airspace_request", "entry_request", "code_phrase"):
        text = flat(desk.post(layout, "preview/").data["text"])
        assert re.search("15°03.0'N 065°03.1'W|15-03N 65-03.1W", text) and "14-29N" not in text, layout
