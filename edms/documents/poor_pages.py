from collections import defaultdict

from django.utils.translation import gettext as _

from edms.documents.failures import explain_problem

MOST_NAMED = 10


def explain_poor_pages(pages: list[tuple[str, int]]) -> str:
    """One message for the uploader, from each poor page's problem and number."""
    numbers = defaultdict(list)
    for problem, number in pages:
        numbers[problem].append(str(number))
    causes = [
        _("Page %(numbers)s: %(cause)s")
        % {"numbers": ", ".join(found[:MOST_NAMED]) + "…" * (len(found) > MOST_NAMED), "cause": explain_problem(code)}
        for code, found in numbers.items()
    ]
    return " ".join([*causes, _("If you can, scan it again at 300 dpi and upload the new file.")]) if causes else ""
