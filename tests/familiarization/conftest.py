import socket
from datetime import datetime, timedelta
from email import message_from_bytes, policy

import pytest
import time_machine
from aiosmtpd.controller import Controller
from django.utils import timezone

from edms.accounts.models import User
from edms.familiarization import periodic
from edms.mail import outbox


@pytest.fixture
def clock():
    """Starts at ten in the morning; `clock(days=1)` moves it on."""
    with time_machine.travel(timezone.make_aware(datetime(2031, 3, 3, 10)).timestamp()) as traveller:
        yield lambda **step: traveller.shift(timedelta(**step))


class Mailbox:
    """An SMTP server's handler, which can be told to fail."""

    def __init__(self):
        self.letters, self.unknown, self.hangs_up = [], set(), False

    async def handle_RCPT(self, server, session, envelope, address, options):
        if self.hangs_up:
            server.transport.close()
        if address in self.unknown:
            return "550 No such mailbox"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        self.letters.append(message_from_bytes(envelope.content, policy=policy.default))
        return "250 OK"

    def collect(self):
        """Runs the periodic jobs, and returns what has come since the last call, by username."""
        periodic.run()
        outbox.flush()
        found = {}
        for letter in self.letters:
            found.setdefault(letter["To"].partition("@")[0], []).append(letter)
        self.letters.clear()
        return found


@pytest.fixture
def smtp_server():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    server = Controller(Mailbox(), "127.0.0.1", port, server_hostname="localhost", ready_timeout=60)
    server.start()
    yield server
    server.stop()


@pytest.fixture
def mailbox(org, settings, smtp_server):
    """Turns mail on, and gives everyone an address."""
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT, settings.EMAIL_USE_TLS = smtp_server.hostname, smtp_server.port, False
    settings.EDMS_SITE_URL = "https://edms.example.test"
    for user in org.values():
        user.email = f"{user.username}@example.test"
    User.objects.bulk_update(org.values(), ["email"])
    return smtp_server.handler
