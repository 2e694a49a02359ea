import time

from django.db import transaction

from benchmarks.site_data import generate
from benchmarks.site_scale import cost, pages, visit


def query_counts(*size):
    with transaction.atomic():
        measured = pages(generate(*size))
        counts = {name: cost(visit(*page), time.process_time, 1).queries for name, page in measured.items()}
        transaction.set_rollback(True)
    return counts


def test_pages_make_no_more_queries_in_a_larger_organisation(db):
    small, large = query_counts(12, 3, 30), query_counts(120, 12, 120)
    assert {name: (small[name], count) for name, count in large.items() if count > small[name]} == {}
