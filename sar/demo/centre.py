"""The demo's centre, users and units."""

from typing import Any

from resources.actions import add_unit
from sar.accounts import actions
from sar.accounts.models import User
from sar.accounts.profiles import ProfileName
from sar.accounts.roles import Role
from sar.nav.positions import parse_position
from sar.nav.regions import parse_points

PASSWORD = "vigia-demo"
USERS = {
    "chief": (Role.CHIEF, "Jefatura SAR (demo)"),
    "smc": (Role.OFFICER, "Oficial de guardia (demo)"),
    "osc": (Role.OSC, "OSC (demo)"),
    "aco": (Role.ACO, "ACO (demo)"),
    "ats": (Role.ATS, "Dependencia ATS (demo)"),
    "doctor": (Role.DOCTOR, "Guardia médica (demo)"),
    "observer": (Role.OBSERVER, "Observación (demo)"),
    "admin": (Role.ADMINISTRATOR, "Administración (demo)"),
}

# Points A to H of the Plan SAR Marítimo Nacional (2014), 1.2.2.1. The plan adds the coast and the River
# Plate without coordinates, so the points after H are a rough closure, fit for the demo alone.
REGION = """
A 35 38 S 055 52 W
B 37 06 S 054 17 W
C 37 56 S 052 36 W
D 37 56 S 010 00 W
E 34 00 S 010 00 W
F 34 00 S 048 27 W
G 35 48 S 050 10 W
H 34 00 S 053 00 W
33 45 S 053 23 W
33 53 S 058 26 W
34 30 S 058 05 W
35 10 S 056 45 W
"""

# Name, kind, base, knots, position, field user.
UNITS = [
    ("Patrullero Ficticio 1", "vessel", "Montevideo", 16, "34 55.5 S 056 13.5 W", "osc"),
    ("Lancha Ficticia 2", "boat", "La Paloma", 24, "34 38.8 S 054 08.2 W", None),
    ("Lancha Ficticia 3", "boat", "Colonia", 22, "34 28.6 S 057 50.8 W", None),
    ("Avión Ficticio 4", "aeroplane", "Laguna del Sauce", 120, "34 51.3 S 055 05.7 W", "aco"),
    ("Helicóptero Ficticio 5", "helicopter", "Carrasco", 90, "34 50.3 S 056 01.8 W", None),
]
# By kind of unit.
COLUMNS = (
    "search_speed_kt",
    "endurance_h",
    "reserve_min",
    "notice_min",
    "survivor_capacity",
    "max_wind_kt",
    "max_wave_m",
    "night",
    "hoist",
    "radios",
)
PERFORMANCE: dict[str, tuple[Any, ...]] = {
    "vessel": (12, 120, 720, 60, 60, 55, 6, True, False, "VHF, MF/HF, 121.5 MHz"),
    "boat": (15, 9, 60, 15, 12, 35, 3, True, False, "VHF"),
    "aeroplane": (110, 6, 45, 45, 0, 50, None, True, False, "VHF AM, VHF FM, HF"),
    "helicopter": (70, 3.5, 30, 30, 6, 45, None, False, True, "VHF AM, VHF FM"),
}


def create() -> dict[str, User]:
    admin = actions.set_up(
        username="admin",
        password=PASSWORD,
        full_name=USERS["admin"][1],
        demo=True,
        name="MRCC Demo",
        profile=ProfileName.UY_MARITIME,
        language="es",
        time_zone="America/Montevideo",
        letterhead="Centro ficticio de demostración. Nada de lo que emite es real.",
    )
    actions.add_region(admin.centre, actor=admin, name="SRR Uruguay (demo)", points=parse_points(REGION))
    users = {"admin": admin} | {
        username: actions.add_user(actor=admin, username=username, role=role, name=name)
        for username, (role, name) in USERS.items()
        if username != "admin"
    }
    for user in users.values():
        # Hashing is slow by design, and there is nothing to protect: the password is public.
        user.password = admin.password
        user.save(update_fields=["password"])
    for name, kind, base, speed_kt, position, crew in UNITS:
        add_unit(
            actor=admin,
            name=name,
            kind=kind,
            agency="Servicio ficticio",
            base=base,
            speed_kt=speed_kt,
            position=parse_position(position),
            crew=[users[crew]] if crew else [],
            **dict(zip(COLUMNS, PERFORMANCE[kind], strict=True)),
        )
    return users
