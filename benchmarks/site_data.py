"""A seeded, fictional organisation of any size, with three years of documents. Django must be set up first."""

import random
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from django.db import connection, transaction
from django.utils import timezone

from departments.models import Appointment, Department, Deputy, Position
from edms.accounts.models import User
from edms.documents import search
from edms.documents.models import Document, Page, Status, Version
from edms.familiarization.models import Assignment, Dispatch, StandingRule

BRANCHING = 7
HISTORY_DAYS = 3 * 365
ONE_FOR_EVERYONE_IN = 500  # and each of those is standing
SURNAMES = ["Иванов", "Смирнов", "Кузнецов", "Попов", "Соколов", "Лебедев", "Козлов", "Новиков", "Морозов", "Волков"]
TOPICS = ["отпусках", "командировках", "закупках", "премиях", "пропусках", "архиве", "паролях", "инструктаже"]
WORDS = """работник руководитель отдел порядок срок заявление договор учёт отчёт контроль проверка приказ акт журнал
доступ защита данные помещение оборудование обучение оплата график согласование хранение подпись требование""".split()  # noqa: SIM905


@dataclass(frozen=True)
class Organisation:
    """Whom and what to measure with."""

    director: User
    division_head: User
    head: User
    clerk: User
    for_everyone: Version
    for_department: Version
    unsent: Version


@transaction.atomic
def generate(people: int, departments: int, documents: int) -> Organisation:
    chance = random.Random(1)
    staff = make_staff(people, departments, chance)
    units = list(staff)
    director = staff[units[0]][0]
    *versions, unsent = make_versions(documents, director, chance)
    for_everyone = versions[::-ONE_FOR_EVERYONE_IN]
    audiences = {version: chance.sample(units, chance.randint(1, 2)) for version in versions}
    audiences |= {versions[-2]: [units[-1]], **dict.fromkeys(for_everyone, units)}
    Dispatch.objects.bulk_create(
        Dispatch(
            version=version,
            department=unit,
            recipient=staff[unit][0],
            sent_by=director,
            by_director=True,
            forwarded_at=version.sent_at,
        )
        for version, audience in audiences.items()
        for unit in audience
    )
    StandingRule.objects.bulk_create(StandingRule(document=row.document, made_by=director) for row in for_everyone)
    insert_assignments(assignment_values(audiences, staff, chance))
    head, *_, clerk = staff[units[-1]]
    return Organisation(director, staff[units[1]][0], head, clerk, versions[-1], versions[-2], unsent)


def make_staff(people: int, departments: int, chance: random.Random) -> dict[Department, list[User]]:
    """Each department's people, its head first. One department in three has a deputy."""
    units: list[Department] = []
    for number in range(departments):
        parent = units[(number - 1) // BRANCHING] if number else None
        units.append(Department.objects.create(code=f"d{number}", name=f"Отдел № {number}", parent=parent))
    users = User.objects.bulk_create(
        User(username=f"u{number}", last_name=chance.choice(SURNAMES), first_name="Иван", is_director=number == 0)
        for number in range(people)
    )
    staff = {unit: users[number::departments] for number, unit in enumerate(units)}
    since = timezone.localdate() - timedelta(days=HISTORY_DAYS)
    for number, (unit, members) in enumerate(staff.items()):
        head = Position.objects.create(department=unit, title="Начальник", is_head=True)
        clerk = Position.objects.create(department=unit, title="Специалист")
        Appointment.objects.bulk_create(
            Appointment(user=user, position=clerk if place else head, starts_on=since)
            for place, user in enumerate(members)
        )
        if number % 3 == 0:
            Deputy.objects.create(user=members[1], department=unit, starts_on=since)
    return staff


def make_versions(count: int, director: User, chance: random.Random) -> list[Version]:
    """Oldest first, with a page of text each. The last is unsent."""
    titles = (f"Положение о {chance.choice(TOPICS)} № {number}" for number in range(count))
    versions = Version.objects.bulk_create(
        Version(
            document=document,
            file_name="document.txt",
            media_type="text/plain",
            size=0,
            sha256=f"{age:064}",
            uploaded_by=director,
            page_count=1,
            status=Status.SENT if age else Status.READY,
            sent_at=timezone.now() - timedelta(days=HISTORY_DAYS * age / count) if age else None,
        )
        for document, age in zip(
            Document.objects.bulk_create(Document(title=title) for title in titles), reversed(range(count)), strict=True
        )
    )
    texts = (" ".join(chance.choices(WORDS, k=200)) for _ in versions)
    Page.objects.bulk_create(
        Page(version=version, number=1, layout={}, machine_text=text, confidence=1, doubtful=False, width=0, height=0)
        for version, text in zip(versions, texts, strict=True)
    )
    for version in versions:
        search.index(version)
    return versions


def assignment_values(
    audiences: dict[Version, list[Department]], staff: dict[Department, list[User]], chance: random.Random
) -> Iterator[dict[str, Any]]:
    """Nobody has read the newest document; half have yet to read the last month's, and one in fifty the rest."""
    newest = list(audiences)[-1]
    month_ago = timezone.now() - timedelta(days=30)
    for version, audience in audiences.items():
        assert version.sent_at
        sent_at = connection.ops.adapt_datetimefield_value(version.sent_at)
        due_on = connection.ops.adapt_datefield_value(version.sent_at.date() + timedelta(days=14))
        unread_share = 1 if version == newest else 0.5 if version.sent_at > month_ago else 0.02
        for unit in audience:
            for user in staff[unit]:
                read_at = None if chance.random() < unread_share else sent_at
                yield {
                    **{"version_id": version.pk, "user_id": user.pk, "department_id": unit.pk, "due_on": due_on},
                    **{"sent_by_id": staff[unit][0].pk, "sent_at": sent_at, "announced": True},
                    **{"opened_at": read_at, "acknowledged_at": read_at},
                }


def insert_assignments(rows: Iterator[dict[str, Any]]) -> None:
    """In plain SQL, since building hundreds of thousands of model objects would take minutes."""
    defaults = {field.attname: field.get_default() for field in Assignment._meta.fields if not field.primary_key}
    columns, marks = ", ".join(map(connection.ops.quote_name, defaults)), ", ".join(["%s"] * len(defaults))
    with connection.cursor() as cursor:
        statement = f"INSERT INTO {Assignment._meta.db_table} ({columns}) VALUES ({marks})"
        cursor.executemany(statement, [tuple((defaults | row).values()) for row in rows])
