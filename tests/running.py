"""A real `edms serve` in a home of its own. With DATABASE_URL, in a database of its own on that server."""

import json
import os
import re
import secrets
import subprocess
import sys
import time
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

ROOT = Path(__file__).resolve().parent.parent
EDMS = [sys.executable, "-m", "edms"]
POSTGRES = os.environ.get("DATABASE_URL", "") if os.environ.get("DATABASE_URL", "").startswith("postgres") else ""
made_databases = []


def on_postgres(statement):
    import psycopg

    with psycopg.connect(POSTGRES, autocommit=True) as connection:
        connection.execute(statement)


def new_database():
    made_databases.append(f"test_edms_{secrets.token_hex(6)}")
    on_postgres(f"CREATE DATABASE {made_databases[-1]}")
    return urlsplit(POSTGRES)._replace(path=f"/{made_databases[-1]}").geturl()


def drop_databases():
    while made_databases:
        on_postgres(f"DROP DATABASE {made_databases.pop()} WITH (FORCE)")


def eventually(get, seconds=240):
    """The first true value of `get()`."""
    deadline = time.monotonic() + seconds
    while not (value := get()):
        assert time.monotonic() < deadline, "it did not happen in time"
        time.sleep(0.2)
    return value


class RunningSite:
    """It runs inside `with`, and may be entered again. `run` and `python` work outside too."""

    def __init__(self, home, *flags, **variables):
        self.home, self.flags, self.tokens = home, flags, {}
        environment = {
            "EDMS_HOME": str(home),
            "EDMS_WORKERS": "1",
            "EDMS_WORKER_NICENESS": "0",
            "DJANGO_SETTINGS_MODULE": "edms.settings",
            "DATABASE_URL": new_database() if POSTGRES and "DATABASE_URL" not in variables else "",
        }
        self.options = {"env": {**os.environ, **environment, **variables}, "cwd": ROOT, "encoding": "utf-8"}

    def __enter__(self):
        command = [*EDMS, "serve", "--port", "0", *self.flags]
        self.process = subprocess.Popen(command, stdout=subprocess.PIPE, **self.options)
        self.banner = ""
        while "Ctrl-C" not in self.banner:
            line = self.process.stdout.readline()
            assert line, f"edms serve ended early:\n{self.banner}"
            self.banner += line
        self.address, port = re.search(r"(http://127\.0\.0\.1:(\d+))", self.banner).groups()
        self.port = int(port)
        return self

    def __exit__(self, *error):
        self.process.terminate()
        self.process.communicate(timeout=60)  # the workers share the pipe, so this waits for them too

    @property
    def password(self):
        return re.search(r"Password: (\S+)", self.banner)[1]

    def run(self, *arguments):
        return subprocess.run([*EDMS, *arguments], capture_output=True, check=False, **self.options)

    def python(self, script):
        """What a script prints in this installation's Django shell, which has every model imported."""
        command = [sys.executable, "-m", "django", "shell", "-v0", "-c", script]
        return subprocess.run(command, stdout=subprocess.PIPE, check=True, **self.options).stdout.strip()

    def read(self, name, content):
        """Upload a file as the director, and return its document once it has been read."""
        status, document = self.call("director", "POST", "documents/", file=(name, content))
        assert status == 201, document
        return self.once_read(document["id"])

    def once_read(self, document_id):
        def finished():
            _, document = self.call("director", "GET", f"documents/{document_id}/")
            return document["status"] not in ("queued", "reading") and document

        return eventually(finished)

    def call(self, username, method, route, data=None, *, file=None):
        """The status and the body of an API call. `file` is a name and its bytes."""
        if username not in self.tokens:
            self.tokens[username] = self.run("token", username).stdout.removesuffix("\n")
        headers = {"Authorization": f"Token {self.tokens[username]}", "Content-Type": "application/json"}
        body = json.dumps(data).encode() if data else None
        if file:
            headers["Content-Type"] = "multipart/form-data; boundary=edms-test"
            head = f'--edms-test\r\nContent-Disposition: form-data; name="file"; filename="{file[0]}"\r\n\r\n'
            body = head.encode() + file[1] + b"\r\n--edms-test--\r\n"
        connection = HTTPConnection("127.0.0.1", self.port, timeout=120)
        connection.request(method, f"/api/v1/{route}", body, headers)
        response = connection.getresponse()
        content = response.read()
        connection.close()
        return response.status, json.loads(content) if "json" in response.getheader("Content-Type", "") else content
