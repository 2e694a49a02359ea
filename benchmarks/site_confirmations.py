"""The room that one confirmation takes in the database, with its indexes and its entries in the audit log.

python -m benchmarks.site_confirmations sqlite|postgres
"""

import argparse

from benchmarks.site_installation import installation

GROW = """
from django.core.files.base import ContentFile
from edms.documents import access, reading, uploading
from edms.familiarization.acknowledging import acknowledge
from edms.familiarization.sending import send

director = User.objects.get(username="director")
version = uploading.upload(director, [ContentFile(b"The rules of the office", "rules.txt")])
reading.read_version(version.pk)
before = database_bytes()
send(director, Version.objects.get(), everyone=True)
for assignment in Assignment.objects.pending():
    access.mark_opened(assignment.user, version)
    acknowledge(assignment.user, assignment)
answer = (database_bytes() - before) / Assignment.objects.exclude(acknowledged_at=None).count()
"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("database", choices=["sqlite", "postgres"])
    with installation(parser.parse_args().database, staff=200) as site:
        print(f"a confirmation: {site.ask(GROW) / 1000:.1f} kB")


if __name__ == "__main__":
    main()
