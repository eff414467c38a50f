"""How long a person may survive in the water. It is guidance, and must never end a search."""

import math
from dataclasses import dataclass

from planning.drift import limits
from sar.nav.messages import Message

WARMEST_C = 20
# An assumption, not confirmed from a source: the longest survival at 0 °C, growing e-fold every 10 °C.
LONGEST_AT_FREEZING_H = 5.75


@dataclass(frozen=True)
class Survival:
    """Hours from entering the water. Above 20 °C the formulas do not hold, and both are None."""

    typical_h: float | None
    longest_h: float | None
    sources: tuple[Message, ...]
    warnings: tuple[Message, ...]


def survival(water_c: float, longest_at_freezing_h: float = LONGEST_AT_FREEZING_H) -> Survival:
    """The longest time is the greater of two curves, because the published one is too short in icy water."""
    limits.within(Message("The water temperature in °C"), water_c, -3, 40)
    warnings = (
        Message("Guidance only. This is not the IAMSAR curve, nor a search time: never end a search on it."),
        Message(
            "An immersion suit can multiply these times by 2 to 10, and people have survived 75 hours "
            "in water below 20 °C. Without flotation, drowning can come within minutes."
        ),
    )
    if water_c > WARMEST_C:
        return Survival(None, None, (Message("Above 20 °C these formulas give no limit."),), warnings)
    published = 0.0547 * water_c**2 + 0.5048 * water_c + 1.3604
    assumed = longest_at_freezing_h * math.exp(water_c / 10)
    sources = (
        Message(
            "Shorter time: an average, lightly dressed person in a lifejacket cools to 30 °C "
            "(Hayward, 1975, from a secondary source)."
        ),
        Message(
            "Longer time: the greater of %(published)s h (Xu and Giesbrecht, 2018, from a secondary "
            "source) and %(assumed)s h (an unverified curve attributed to the US Coast Guard).",
            published=f"{published:.1f}",
            assumed=f"{assumed:.1f}",
        ),
    )
    return Survival((15 + 7.2 / (0.0785 - 0.0034 * water_c)) / 60, max(published, assumed), sources, warnings)
