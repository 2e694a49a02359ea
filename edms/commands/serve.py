import argparse
import logging
import os
import signal
import socket
from contextlib import suppress
from importlib import import_module
from typing import Any

import waitress
from django.conf import settings
from django.core.management import CommandError, call_command

from edms.commands import explaining_errors, start_django

logger = logging.getLogger(__name__)

EVERY_ADDRESS = ("0.0.0.0", "::")


def parse(argv: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="edms serve", description="Run the site and its workers.")
    parser.add_argument("--demo", action="store_true", help="fill an empty installation with a sample organisation")
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on (default: %(default)s)")
    parser.add_argument("--port", type=int, default=8000, help="0 takes any free port (default: %(default)s)")
    options = parser.parse_args(argv)
    if not 0 <= options.port <= 65535:
        parser.error("--port must be between 0 and 65535")
    return options


def prepare(address: str, demo: bool) -> list[str]:
    """Bring the installation up to date, and return what to tell its owner."""
    from edms.accounts import first_admin
    from edms.demo import install_demo
    from edms.operations.supervisor import schedule_periodic_jobs

    call_command("migrate", interactive=False, verbosity=0)
    schedule_periodic_jobs()
    lines = [f"EDMS is running at {address}/", f"Its data is in {settings.EDMS_HOME}"]
    if settings.EDMS_HTTPS:
        address = settings.EDMS_SITE_URL
    if demo:
        lines += ["", *install_demo()]
    if first_admin.is_needed():
        lines += ["", "Create the administrator at this one-time link:", f"  {address}{first_admin.link()}"]
    return [*lines, "", "Press Ctrl-C to stop."]


def listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        advice = "Is EDMS running already? --port chooses another port."
        raise CommandError(f"cannot listen on {host}:{port}: {error.strerror}\n{advice}") from error


def server_options() -> dict[str, Any]:
    # Browsers hold idle connections open, so the default limit of 100 is a few dozen people.
    # Windows has only select(), which takes 512 sockets.
    options = {"threads": 8, "ident": "edms", "connection_limit": 400, "channel_timeout": 60}
    if settings.EDMS_HTTPS:
        options |= {"trusted_proxy": settings.EDMS_PROXY, "trusted_proxy_headers": "x-forwarded-for x-forwarded-proto"}
    return options


@explaining_errors
def main(argv: list[str]) -> int:
    options = parse(argv)
    listener = listen(options.host, options.port)
    host = (
        "localhost" if options.host in EVERY_ADDRESS else f"[{options.host}]" if ":" in options.host else options.host
    )
    os.environ["EDMS_HOSTS"] = f"{os.environ.get('EDMS_HOSTS', '')},{host},{socket.gethostname()}"
    start_django()
    from edms.operations import logs
    from edms.operations.supervisor import running_workers
    from edms.wsgi import application

    import_module(settings.ROOT_URLCONF)  # now, so that the first visitor does not wait for it
    logs.keep_in_file()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt):
        address = f"http://{host}:{listener.getsockname()[1]}"
        lines = prepare(address, options.demo)
        logger.info("EDMS started at %s", address)
        with running_workers(settings.EDMS_WORKERS):
            print("\n".join(lines), flush=True)
            waitress.serve(application, sockets=[listener], **server_options())
    logger.info("EDMS stopped")
    return 0
