import re
import socket

import pytest

from tests.running import RunningSite


def test_a_taken_port_is_named(site):
    second = site.run("serve", "--port", str(site.port))
    assert second.returncode == 1
    assert f"cannot listen on 127.0.0.1:{site.port}" in second.stderr


def test_token_of_an_unknown_user_is_refused(site):
    refused = site.run("token", "nobody")
    assert (refused.returncode, refused.stdout) == (1, "")
    assert "nobody" in refused.stderr


def test_a_first_start_prints_a_link_and_no_password_and_stops_whole(tmp_path):
    with RunningSite(tmp_path) as fresh:
        assert re.search(r"/setup/[\w-]{32}/", fresh.banner)
        assert "Password" not in fresh.banner
    with pytest.raises(ConnectionRefusedError):
        socket.create_connection(("127.0.0.1", fresh.port))
