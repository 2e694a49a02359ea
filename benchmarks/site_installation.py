"""A throwaway installation on loopback, with signed-in staff and documents for them to confirm."""

import json
import os
import secrets
import signal
import subprocess
import sys
import tempfile
import textwrap
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from http.client import HTTPConnection
from io import BytesIO
from pathlib import Path
from typing import Any

from PIL import Image, ImageDraw, ImageFilter, ImageFont

from benchmarks.site_servers import database, free_port, wait_until
from recognition.typeface import font_file

TEXT = "Утвердить график отпусков на следующий год. Заявление на отпуск работник подаёт в отдел кадров. "
CSRF = "x" * 32
PRELUDE = """
import json
from django.db import connection

def database_bytes():
    query = "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size"
    with connection.cursor() as cursor:
        cursor.execute(query if connection.vendor == "sqlite" else "SELECT pg_database_size(current_database())")
        return cursor.fetchone()[0]
"""
SET_UP = """
from django.core.management import call_command
from django.test import Client
from edms.demo.organisation import create_organisation

call_command("migrate", verbosity=0)
create_organisation("!")
position = Position.objects.create(department=Department.objects.get(code="hr"), title="Специалист")
for number in range({staff}):
    user = User.objects.create(username=f"staff{{number}}", last_name=f"Сотрудник{{number}}")
    Appointment.objects.create(user=user, position=position, starts_on="2020-01-01")
answer = {{}}
for user in User.objects.all():
    client = Client()
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    answer[user.username] = client.cookies["sessionid"].value
"""


def draw_page() -> Image.Image:
    """A4 at 200 dpi, with about 2,000 characters."""
    page = Image.new("L", (1654, 2339), 250)
    font = ImageFont.truetype(font_file(), 35)
    ImageDraw.Draw(page).multiline_text((200, 200), textwrap.fill(TEXT * 21, 70), 25, font, spacing=24)
    return page.rotate(0.7, Image.Resampling.BICUBIC, fillcolor=250).filter(ImageFilter.GaussianBlur(0.7))


class Scans:
    """Scanned PDFs, each unlike any other, from a folder's scan_* images or from a drawn page."""

    def __init__(self, pages_a_file: int, folder: Path | None = None) -> None:
        files = sorted(file for file in folder.glob("scan_*") if file.suffix != ".txt") if folder else []
        images = [Image.open(file).convert("L") for file in files] or [draw_page()]
        self.files = []
        for start in range(0, len(images), pages_a_file):
            first, *rest = (images[(start + page) % len(images)] for page in range(pages_a_file))
            first.save(pdf := BytesIO(), "PDF", save_all=True, append_images=rest, resolution=200)
            self.files.append(pdf.getvalue())

    def file(self, number: int) -> bytes:
        return self.files[number % len(self.files)] + f"%{secrets.token_hex(8)}\n".encode()


class Installation:
    def __init__(self, home: Path, staff: int, variables: dict[str, str]) -> None:
        self.home, self.port = home, free_port()
        # None of the caller's own database, bucket or mail server may leak in.
        inherited = {name: value for name, value in os.environ.items() if not name.startswith(("EDMS_", "REDIS_"))}
        self.environment = {**inherited, "EDMS_HOME": str(home), "DJANGO_SETTINGS_MODULE": "edms.settings", **variables}
        self.processes: list[subprocess.Popen[str]] = []
        self.staff = [f"staff{number}" for number in range(staff)]
        self.sessions: dict[str, str] = self.ask(SET_UP.format(staff=staff))

    def ask(self, script: str) -> Any:
        """The `answer` that a script leaves in Django's shell."""
        script = f"{PRELUDE}\n{script}\nprint(json.dumps(answer))"
        command = [sys.executable, "-m", "django", "shell", "-v0", "-c", script]
        return json.loads(subprocess.check_output(command, env=self.environment))

    def start(self, *arguments: str) -> "subprocess.Popen[str]":
        """An `edms` command in a process group of its own, once it says that it is ready."""
        process = subprocess.Popen(
            [sys.executable, "-m", "edms", *arguments],
            env=self.environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            encoding="utf-8",
            start_new_session=True,
        )
        self.processes.append(process)
        if not any("Ctrl-C" in line for line in process.stdout or []):
            raise SystemExit(f"edms {arguments[0]} did not start")
        return process

    def serve(self) -> "subprocess.Popen[str]":
        return self.start("serve", "--port", str(self.port))

    def log(self) -> str:
        return "".join(file.read_text(encoding="utf-8") for file in (self.home / "logs").iterdir())

    def request(self, user: str, method: str, path: str, body: bytes = b"", kind: str = "") -> tuple[int, bytes]:
        headers = {"Cookie": f"sessionid={self.sessions[user]}; csrftoken={CSRF}", "X-CSRFToken": CSRF}
        with closing(HTTPConnection("127.0.0.1", self.port, timeout=60)) as connection:
            connection.request(method, path, body, {**headers, "Content-Type": kind or "application/json"})
            response = connection.getresponse()
            return response.status, response.read()

    def api(self, user: str, method: str, route: str, body: bytes = b"", kind: str = "") -> Any:
        status, content = self.request(user, method, f"/api/v1/{route}", body, kind)
        if status >= 300:
            raise RuntimeError(f"{method} {route} answered {status}: {content.decode()}")
        return json.loads(content)

    def upload(self, content: bytes) -> int:
        head = b'--edge\r\nContent-Disposition: form-data; name="file"; filename="order"\r\n\r\n'
        body, kind = head + content + b"\r\n--edge--\r\n", "multipart/form-data; boundary=edge"
        return int(self.api("director", "POST", "documents/", body, kind)["id"])

    def jobs(self, state: str) -> int:
        return sum(job["state"] == state for job in self.api("admin", "GET", "jobs/")["results"])

    def is_idle(self) -> bool:
        return not self.api("admin", "GET", "jobs/")["count"]

    def send_to_everyone(self, files: list[bytes]) -> dict[str, list[tuple[int, int]]]:
        """Each person's assignments, with their documents."""
        documents = [self.upload(content) for content in files]
        wait_until(self.is_idle, 240, 0.5)
        for document in documents:
            self.api("director", "POST", f"documents/{document}/send/", b'{"everyone": true}')
        wait_until(self.is_idle, 240, 0.5)
        rows = self.ask("answer = list(Assignment.objects.values_list('user__username', 'pk', 'version__document'))")
        return {user: sorted((pk, document) for name, pk, document in rows if name == user) for user in self.staff}


def order(number: int) -> bytes:
    return f"Приказ № {number}\n\n{TEXT}".encode()


@contextmanager
def installation(kind: str, staff: int, **variables: str) -> Iterator[Installation]:
    with database(kind) as url, tempfile.TemporaryDirectory() as home:
        site = Installation(Path(home), staff, {"DATABASE_URL": url, **variables})
        try:
            yield site
        finally:
            for process in site.processes:
                if process.poll() is None:
                    with suppress(ProcessLookupError):
                        os.killpg(process.pid, signal.SIGKILL)
                process.communicate()
