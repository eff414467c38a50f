"""Text in no fixed format: a MAYDAY or PAN PAN written down, or anything else. All of it sounds."""

import re

from alerts.formats import beacon, cancels, mid, shapes
from alerts.formats.cancels import MAYDAY, PAN_PAN
from alerts.formats.icao_fields import PHASES
from alerts.formats.reading import Fix, Reading, fingerprint
from alerts.formats.text import Passage
from sar.nav.messages import Message

_SIGNAL = re.compile(rf"\b(?:({MAYDAY})|{PAN_PAN})\b")
_OPENING = re.compile(rf"^ *+(?:{MAYDAY}|{PAN_PAN})\b", re.MULTILINE)
_RELAY = re.compile(
    rf"\b{MAYDAY},? (?:RELAY|RELE)\b|\b(?:RETRANSMI\w{{1,6}}|RELAY(?:ING)?) (?:\w{{1,3}} )?{MAYDAY}"
)
# Radio Regulations, 32.23: whoever acknowledges a call also opens with MAYDAY.
_RECEIVED = re.compile(rf"\b(?:RECEIVED|RECIBIDO),? {MAYDAY}\b|\b{MAYDAY} (?:RECEIVED|RECIBIDO)\b")
# The gravest first.
_NATURES = {
    "abandoning": r"ABANDON",
    "sinking": r"SINKING|SUNK|HUNDI|HUNDE|NAUFRAG",
    "capsize": r"CAPSIZ|ZOZOBR|VUELTA (?:DE )?CAMPANA",
    "person_overboard": r"OVERBOARD|(?:HOMBRE|PERSONA|TRIPULANTE|CAID[OA]|CAYO) AL (?:AGUA|MAR\b)",
    "fire": r"FIRE\b|EXPLOSION|INCENDIO|FUEGO",
    "forced_landing": r"DITCHING|FORCED LANDING|ATERRIZAJE FORZOSO|AMERIZA",
    "collision": r"COLLI[SD]|COLISION|ABORDAJE",
    "flooding": r"FLOODING|TAKING (?:ON )?WATER|VIA DE AGUA|INUNDA|(?:HACIENDO|EMBARCANDO) AGUA",
    "grounding": r"AGROUND|GROUNDING|VARAD[OAU]|ENCALL",
    "listing": r"LISTING|ESCORA",
    "piracy": r"PIRA[CT]",
    "medevac": r"MEDEVAC|MEDICAL EVACUATION|EVACUACION (?:MEDICA|SANITARIA)",
    "medical": r"MEDIC[AO]|INJURED|HERID[OA]|ENFERM[OA]",
    "no_propulsion": r"ENGINE FAILURE|NO PROPULSION|SIN (?:PROPULSION|MAQUINAS?|MOTOR)"
    r"|(?:FALLA|AVERIA) DEL? (?:MOTOR|MAQ)",
    "not_under_command": r"NOT UNDER COMMAND|ADRIFT|SIN GOBIERNO|A LA DERIVA|AL GARETE",
}
_DENIED = r"(?<!\bNO )(?<!\bNOT )(?<!\bSIN )(?<!\bNI )(?<!\bNO HAY )(?<!TIERRA DEL )"
_CRAFT = {
    "fishing": r"FISHING (?:VESSEL|BOAT)|F/V|(?:BUQUE )?PESQUERO|B/P",
    "sailing": r"SAILING (?:VESSEL|YACHT|BOAT)|SAILBOAT|S/[VY]|VELERO",
    "yacht": r"(?:MOTOR )?YACHT|M/Y|YATE",
    "tanker": r"TANKER|M/T|PETROLERO|BUQUE TANQUE|B/T",
    "merchant": r"MOTOR VESSEL|M/V|(?:BUQUE )?MERCANTE|B/M",
}
_CALLER = re.compile(
    r"\b(?:THIS IS|AQUI|ESTE ES|HABLA)[ ,:]{1,3}(?:(?:THE|EL|LA) )?"
    rf"(?:(?:{'|'.join(f'(?P<{kind}>{words})' for kind, words in _CRAFT.items())}) )?"
    r"(?P<name>[A-Z][A-Z0-9' -]{1,90}?) ?"
    rf"(?=[,.;(\n]|$|\b(?:{MAYDAY}|MMSI|CALL ?SIGN|DISTINTIVO|INDICATIVO|POSI[TC]ION"
    r"|(?:IN|EN|MY|MI) POS|WE|ESTAMOS|PLEASE|CANCEL[AEO]?|ANUL[AEO])\b)"
)
_CALL_SIGN = re.compile(
    r"\b(?:CALL ?SIGN|(?:DISTINTIVO|INDICATIVO|SENAL DISTINTIVA)(?: DE LLAMADA)?)[: ]{1,3}(?:IS |ES )?"
    r"((?=[A-Z]{0,6}\d)[A-Z0-9]{3,7}|[A-Z]{4}(?=[,.]|$| MMSI| POS))\b"
)


def may_be_an_alert(passage: Passage) -> bool:
    """Whether text found beside a message needs a line of its own in the inbox."""
    words = passage.words
    found = shapes.has_position(words) or shapes.mmsis(words) or shapes.hex_codes(words) or _nature(words)
    return bool(found or shapes.ALARMING.search(words))


def calls(passage: Passage) -> list[Passage]:
    """Part a text where a new call opens after one that already gave its position."""
    starts, looked = [0], 0
    for opening in _OPENING.finditer(passage.plain):
        if shapes.has_position(passage[looked : opening.start()].words):
            starts.append(opening.start())
        looked = opening.start()
    return [passage[start:end] for start, end in zip(starts, [*starts[1:], None], strict=True)]


def read(passage: Passage) -> Reading:
    words = passage.words
    reading = Reading("unknown", passage.original, duplicate_key=fingerprint(words))
    reading.fixes = [
        Fix(position, "by_shape") for position in shapes.positions(shapes.without_flight_plan(words))
    ]
    reading.persons_on_board = shapes.persons_on_board(passage.plain)
    mmsis = shapes.mmsis(words)
    codes = filter(None, map(beacon.read_code, shapes.hex_codes(words)[:20]))
    hex_ids = list(dict.fromkeys(code["hex_id"] for code in codes if mid.country(code.get("country"))))
    reading.details = {"mmsis": mmsis[:20], "hex_ids": hex_ids}
    reading.beacon_id = hex_ids[0] if len(hex_ids) == 1 else None
    reading.mmsi = mmsis[0] if len(mmsis) == 1 else None
    if (signals := _SIGNAL.findall(words)) or cancels.is_mentioned(words):
        _read_call(reading, passage, distress=any(signals))
    else:
        reading.warn(Message("The format was not recognised: read the message yourself."))
        named = [phase for word, phase in PHASES.items() if word in words]
        reading.phase = named[-1] if named else None
    reading.fill(mmsi=reading.mmsi, flag=mid.flag(reading.mmsi), beacon_id=reading.beacon_id)
    reading.fill(persons_on_board=reading.persons_on_board, description=passage.original.strip()[:2000])
    if len(reading.fixes) > 1:
        reading.warn(Message("The text gives several positions: check which is the casualty's."))
    for warning in shapes.unclear_positions(words):
        reading.warn(warning)
    return reading


def _read_call(reading: Reading, passage: Passage, *, distress: bool) -> None:
    words = passage.words
    # A MAYDAY said over again is the casualty's own, whatever answer was written down with it.
    answered = bool(_RECEIVED.search(words)) and not re.search(rf"{MAYDAY}\W+{MAYDAY}", words)
    relayed = answered or bool(_RELAY.search(words))
    reading.format = "voice"
    caller = _CALLER.search(re.sub(" +", " ", passage.plain))
    name = _said_once(caller["name"]) if caller else None
    nature = _nature(words)
    names = [caller[0].strip()] if caller and name else []
    names += [found[0] for found in _CALL_SIGN.finditer(words)][:3]
    if not nature and cancels.is_plain(words, names):
        reading.classify("cancel")
    elif cancels.is_mentioned(words):
        reading.classify("relay" if relayed else "alert", "DETRESFA")
        reading.warn(
            Message("It speaks of cancelling, but is no plain cancel. It is taken as distress: read it.")
        )
    elif distress:
        reading.classify("relay" if relayed else "alert", "DETRESFA")
    else:
        reading.classify("urgency", "ALERFA")
    reading.warn(Message("These particulars were picked out of plain language: check them against the text."))
    flying = re.search(
        r"\b(?:AIRCRAFT|AERONAVE|AVION|AVIONETA|SQUAWK\w{0,3}|FLIGHT LEVEL|FL ?\d{3})\b", words
    )
    reading.fill(
        form="aeronautical" if flying or nature == "forced_landing" else "maritime", nature=nature or "other"
    )
    if answered:
        reading.warn(Message("The sender has received another's MAYDAY. A position in it may be its own."))
    if relayed:
        # The station that speaks is not the casualty, and a lone MMSI could be either's.
        reading.mmsi = None
        reading.fill(reporter_name=name)
        return
    call_signs = set(_CALL_SIGN.findall(words))
    reading.identity = reading.mmsi and f"mmsi:{reading.mmsi}"
    reading.fill(name=name, call_sign=call_signs.pop() if len(call_signs) == 1 else None)
    reading.fill(craft_kind=next((kind for kind in _CRAFT if caller and caller[kind]), None))


def _nature(words: str) -> str | None:
    return next(
        (name for name, said in _NATURES.items() if re.search(rf"\b{_DENIED}(?:{said})", words)), None
    )


def _said_once(name: str) -> str | None:
    """The procedure has the name spoken three times. Many words are a sentence, not a name."""
    words = name.split()
    for size in range(1, 5):
        if words == words[:size] * (len(words) // size):
            return " ".join(words[:size])
    return None
