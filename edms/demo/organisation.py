import tomllib
from datetime import timedelta
from pathlib import Path

from django.utils import timezone

from departments.models import Appointment, Department, Deputy, Position
from edms.accounts.models import User


def create_organisation(password_hash: str) -> None:
    since = timezone.localdate() - timedelta(days=400)
    described = tomllib.loads(Path(__file__).with_name("organisation.toml").read_text(encoding="utf-8"))
    for code, entry in described.items():
        department = Department.objects.create(
            code=code,
            name=entry["name"],
            parent=Department.objects.filter(code=entry.get("parent")).first(),
            competencies=entry["competencies"],
            keywords=entry["keywords"],
        )
        for place, (username, name, title, *competencies) in enumerate(entry["staff"]):
            last_name, first_name, middle_name = name.split()
            user = User.objects.create(
                username=username,
                password=password_hash,
                last_name=last_name,
                first_name=first_name,
                middle_name=middle_name,
                is_director=username == "director",
                is_superuser=username == "admin",
            )
            position = Position.objects.create(
                department=department, title=title, is_head=place == 0, competencies="".join(competencies)
            )
            Appointment.objects.create(user=user, position=position, starts_on=since)
            if username == entry.get("deputy"):
                Deputy.objects.create(user=user, department=department, starts_on=since)
