"""Finding the cases whose log has a word, in a time that does not grow with the archive.

The index finds a rare word at once, but lists every use of a common one. Reading the logs, newest case first,
soon fills a page with a common word, but never with a rare one. PostgreSQL cannot tell which is which for the
start of a word, so the latest entries are sampled. Either way gives the same cases.
"""

from django.contrib.postgres.expressions import ArraySubquery
from django.contrib.postgres.search import SearchQuery
from django.db.models import BooleanField, Count, F, Func, OuterRef, Q, QuerySet, Subquery
from django.db.models.lookups import IsNull

from incidents.models import LogEntry, RestrictedPart
from sar.web.prepared import among

SAMPLED_ENTRIES = 4000
COMMON_SHARE = 0.04  # of the cases


def mentioning(terms: list[SearchQuery], readable: QuerySet[RestrictedPart]) -> list[Q]:
    """For each term, a condition on cases: it is in the open text, or in one of the readable parts."""
    if not terms:
        return []
    latest = LogEntry.objects.order_by("-id")[:SAMPLED_ENTRIES]
    counts = {
        f"with_{n}": Count("incident", filter=Q(_has(term)), distinct=True) for n, term in enumerate(terms)
    }
    sample = latest.aggregate(cases=Count("incident", distinct=True), **counts)
    return [
        (_by_reading if sample[name] > max(3, COMMON_SHARE * sample["cases"]) else _by_index)(term, readable)
        for name, term in zip(counts, terms, strict=True)
    ]


def _by_index(term: SearchQuery, readable: QuerySet[RestrictedPart]) -> Q:
    openly = LogEntry.objects.filter(words=term).values("incident").order_by()
    ids = ArraySubquery(openly.union(readable.filter(words=term).values("entry__incident")))
    # As an array they are found first, whatever PostgreSQL guesses of their number.
    return Q(among("id", ids))


def _by_reading(term: SearchQuery, readable: QuerySet[RestrictedPart]) -> Q:
    openly = LogEntry.objects.filter(_has(term), incident=OuterRef("id")).order_by()
    parts = readable.filter(_has(term), entry__incident=OuterRef("id"))
    # Not EXISTS, which PostgreSQL would turn into a join of the whole log.
    return Q(IsNull(Subquery(openly.values("id")[:1]), False)) | Q(
        IsNull(Subquery(parts.values("id")[:1]), False)
    )


def _has(term: SearchQuery) -> Func:
    """The function behind ``@@``, which uses no index."""
    return Func(F("words"), term, function="ts_match_vq", output_field=BooleanField())
