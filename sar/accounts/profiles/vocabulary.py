"""The words that a profile may use. docs/operations/profiles.md explains each."""

PHASES = ("INCERFA", "ALERFA", "DETRESFA")
STATUSES = ("open", "suspended", "closed")
STAGES = ("first", *PHASES, "ended", "suspended", "closed")


def _words(text: str) -> tuple[str, ...]:
    return tuple(text.split())


KINDS = _words("""
    aircraft vessel beacon dsc flare uncorrelated overdue medical medevac unlawful_interference mass_rescue
    hoax mission broadcast
""")
# Kinds of log entry, and the events that entries carry.
EVENTS = _words("""
    alert phase status position weather persons plan tasking message
    item_done case_reviewed hoax_assessed closing_decided flight_times drift_computed plan_approved
    told precom_started precom_finished excom_started excom_round excom_finished lead_recorded
    transfer_offered transfer_accepted delegated
    manifest_imported persons_reconciled next_of_kin_told survivor_interviewed medical_checklist
    medical_advice evacuation_decided medical_memorandum
    message_issued broadcast_repeated debriefed mission_report_approved
""")
# What is true of the case as it stands.
FACTS = _words("""
    position_known persons_known craft_known flight_times_known all_accounted_for all_told_again
    families_told patients_assessed patients_advised patients_decided broadcasts_cancelled units_debriefed
""")
TIMES = _words("eta contact_expected landing fuel_exhaustion first_light dsc_alert closing_allowed")
PARTIES = _words("operator ats adjacent_centre mcc investigators state_of_registry coast_station chief other")
LAYOUTS = _words("""
    search_action_plan rescue_action_plan urgent_broadcast mayday_relay broadcast_cancellation
    airspace_request mcc_acknowledgement mcc_closing press_statement
""")
TOOLS = (
    *_words("""
        situation edit position weather craft flight_times review hoax close
        units alert_unit designate communications plan drift new_plan
        people manifest next_of_kin medical memorandum liaison precom excom lead transfer messages sitrep
        records debrief
    """),
    *(f"tell_{party}" for party in PARTIES),
    *LAYOUTS,
)
# What a rule for a first phase may ask of an alert, and the answers. "" is an alert that does not say.
ALERT_FACTS = {
    "call": _words("alert relay acknowledgement cancel urgency unknown"),
    "format": _words("icao aftn sit185 beacon dsc ais nmea amver voice form file unknown"),
    "signal": ("", *_words("mayday pan_pan other_words dsc inmarsat")),
    "nature": (
        "",
        *_words("""
            fire sinking flooding capsize listing collision grounding abandoning person_overboard
            not_under_command no_propulsion overdue flare medical medevac beacon_406 beacon_121 ais_device
            automatic_alarm piracy ship_security radio_failure aircraft_emergency forced_landing
            unlawful_interference other
        """),
    ),
    "flare_colour": ("", *_words("red orange white green other")),
    "beacon_report": ("", *_words("audible first_alert first_composite second_composite")),
}
