"""A real OpenLDAP server on loopback, with a certificate of its own."""

import os
import shutil
import socket
import subprocess
import time
from base64 import b64encode
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

BASE, PASSWORD = "dc=plant,dc=example", "пароль №1"
CONFIGURATION = """\
include /etc/ldap/schema/core.schema
include /etc/ldap/schema/cosine.schema
include /etc/ldap/schema/inetorgperson.schema
TLSCertificateFile {folder}/certificate.pem
TLSCertificateKeyFile {folder}/key.pem
allow bind_anon_dn
database ldif
directory {folder}/data
suffix {base}
access to attrs=userPassword by anonymous auth
access to * by users read
"""


def person(uid, surname):
    values = {"cn": uid, "uid": uid, "sn": surname, "mail": f"{uid}@plant.example", "userPassword": PASSWORD}
    lines = "".join(f"{name}:: {b64encode(text.encode()).decode()}\n" for name, text in values.items())
    return f"dn: uid={uid},{BASE}\nobjectClass: inetOrgPerson\n{lines}"


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


@contextmanager
def running_slapd(folder, people):
    """Gives the plain port and the LDAPS port."""
    slapd = shutil.which("slapd", path=f"{os.environ['PATH']}{os.pathsep}/usr/sbin")
    if not (slapd and shutil.which("openssl") and Path("/etc/ldap/schema").is_dir()):
        pytest.skip("needs OpenLDAP and OpenSSL: apt-get install slapd openssl")
    (folder / "data").mkdir()
    (folder / "slapd.conf").write_text(CONFIGURATION.format(folder=folder, base=BASE), encoding="utf-8")
    certify = "openssl req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out certificate.pem -subj /CN=localhost"
    subprocess.run([*certify.split(), "-addext", "subjectAltName=DNS:localhost"], cwd=folder, check=True)
    entries = "\n".join([f"dn: {BASE}\nobjectClass: domain\ndc: plant\n", *(person(*pair) for pair in people.items())])
    subprocess.run([slapd, "-T", "add", "-f", folder / "slapd.conf"], input=entries.encode(), check=True)
    ports = free_port(), free_port()
    addresses = "ldap://127.0.0.1:{}/ ldaps://127.0.0.1:{}/".format(*ports)
    with subprocess.Popen([slapd, "-d", "0", "-f", folder / "slapd.conf", "-h", addresses]) as server:
        try:
            while server.poll() is None:
                with suppress(OSError), socket.create_connection(("127.0.0.1", ports[1])):
                    break
                time.sleep(0.05)
            assert server.poll() is None, "slapd did not start"
            yield ports
        finally:
            server.terminate()
