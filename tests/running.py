"""A real `edms serve` in a home of its own."""

import json
import os
import re
import subprocess
import sys
from http.client import HTTPConnection
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
EDMS = [sys.executable, "-m", "edms"]


class RunningSite:
    def __init__(self, home, *flags):
        self.home, self.flags, self.tokens = home, flags, {}
        environment = {"EDMS_HOME": str(home), "EDMS_WORKERS": "1", "DJANGO_SETTINGS_MODULE": "edms.settings"}
        self.options = {"env": {**os.environ, **environment}, "cwd": ROOT, "encoding": "utf-8"}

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
