"""Asking an LDAP or Active Directory server whether a password is right. Needs the `ldap` extra."""

import logging
import ssl
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from django.conf import settings
from ldap3 import NONE, Connection, Server, Tls
from ldap3.core.exceptions import LDAPException
from ldap3.utils.conv import escape_filter_chars

from edms.accounts.names import plain_username

logger = logging.getLogger(__name__)

SECONDS_TO_WAIT = 5
ATTRIBUTES = {"last_name": "sn", "first_name": "givenName", "email": "mail"}
SUCCESS, SERVER_TROUBLE = 0, {1, 51, 52, 80}  # LDAP's result codes


class DirectoryError(Exception):
    """The server could not say yes or no."""


def verify(username: str, password: str) -> dict[str, str] | None:
    """The person's details if the password is theirs. The first server that can answer decides."""
    if not password:  # a bind with no password is anonymous, and succeeds
        return None
    for url in settings.EDMS_LDAP_URLS:
        try:
            with connected(url) as connection:
                return ask(connection, username, password)
        except (DirectoryError, LDAPException, OSError) as error:
            logger.error("The directory at %s cannot be used: %s", url, error)
    raise DirectoryError


@contextmanager
def connected(url: str) -> Iterator[Connection]:
    tls = Tls(validate=ssl.CERT_REQUIRED, ca_certs_file=settings.EDMS_LDAP_CA_FILE or None)
    server = Server(url, tls=tls, get_info=NONE, connect_timeout=SECONDS_TO_WAIT)
    # Following a referral would hand the password to a server that the admin has not named.
    connection = Connection(server, auto_referrals=False, read_only=True, receive_timeout=SECONDS_TO_WAIT)
    try:
        connection.open(read_server_info=False)
        if not (server.ssl or settings.EDMS_LDAP_UNENCRYPTED or connection.start_tls(read_server_info=False)):
            raise DirectoryError("it refused STARTTLS")
        yield connection
    finally:
        with suppress(LDAPException, OSError):
            connection.unbind()


def bind(connection: Connection, name: str, password: str) -> bool:
    # As bytes, or ldap3 would normalise the password, and refuse one that has unusual characters.
    connection.user, connection.password, connection.authentication = name, password.encode(), "SIMPLE"
    is_right = bool(connection.bind(read_server_info=False))
    if connection.result["result"] in SERVER_TROUBLE:
        raise DirectoryError(connection.result["description"])
    return is_right


def ask(connection: Connection, username: str, password: str) -> dict[str, str] | None:
    if settings.EDMS_LDAP_USER and not bind(connection, settings.EDMS_LDAP_USER, settings.EDMS_LDAP_PASSWORD):
        raise DirectoryError(f"it refused EDMS_LDAP_USER and its password: {connection.result['description']}")
    key = settings.EDMS_LDAP_LOGIN_ATTRIBUTE
    wanted = f"(&({key}={escape_filter_chars(username)}){settings.EDMS_LDAP_FILTER})"
    connection.search(settings.EDMS_LDAP_BASE, wanted, attributes=[key, *ATTRIBUTES.values()])
    if connection.result["result"] != SUCCESS:
        raise DirectoryError(f"the search under EDMS_LDAP_BASE failed: {connection.result['description']}")
    entries = [entry for entry in connection.response if entry["type"] == "searchResEntry"]
    if len(entries) != 1:
        return None
    found = entries[0]["attributes"]
    # The server matches loosely, and each loose spelling would get its own count of wrong passwords.
    if username not in map(plain_username, found.get(key, [])) or not bind(connection, entries[0]["dn"], password):
        return None
    return {field: str(found[name][0])[:150] for field, name in ATTRIBUTES.items() if found.get(name)}
