"""Files in S3, on a server that the test starts on loopback."""

import os

import pytest

from tests.conftest import LEAVE_ORDER
from tests.running import RunningSite

moto_server = pytest.importorskip("moto.server")
boto3 = pytest.importorskip("boto3")

# With these, boto3 looks nowhere else for keys or settings.
SEALED = {
    "AWS_ACCESS_KEY_ID": "test",
    "AWS_SECRET_ACCESS_KEY": "test",
    "AWS_DEFAULT_REGION": "us-east-1",
    "AWS_EC2_METADATA_DISABLED": "true",
    "AWS_CONFIG_FILE": os.devnull,
    "AWS_SHARED_CREDENTIALS_FILE": os.devnull,
    "no_proxy": "127.0.0.1",
}


@pytest.fixture
def s3(monkeypatch):
    for name, value in SEALED.items():
        monkeypatch.setenv(name, value)
    server = moto_server.ThreadedMotoServer("127.0.0.1", 0, verbose=False)
    server.start()
    client = boto3.client("s3", endpoint_url=f"http://127.0.0.1:{server.get_host_and_port()[1]}")
    client.create_bucket(Bucket="documents")
    yield client
    server.stop()


def test_files_are_stored_read_saved_and_restored_through_s3(s3, installation, tmp_path):
    endpoint, backup = {"EDMS_S3_ENDPOINT": s3.meta.endpoint_url}, str(tmp_path / "backup.zip")
    with installation(EDMS_S3_BUCKET="documents/first", **endpoint) as site:
        document = site.read("Приказ.txt", LEAVE_ORDER.encode())
        assert document["text"] == LEAVE_ORDER
        assert site.call("director", "GET", f"documents/{document['id']}/file/") == (200, LEAVE_ORDER.encode())
        assert site.run("backup", backup).returncode == 0
    assert not (site.home / "files").exists()

    [stored] = s3.list_objects_v2(Bucket="documents", Prefix="first/originals/")["Contents"]
    s3.delete_object(Bucket="documents", Key=stored["Key"])
    assert "is missing" in site.run("verify").stdout

    second = RunningSite(tmp_path / "home", EDMS_S3_BUCKET="documents/second", **endpoint)
    assert second.run("restore", backup).returncode == 0
    copy = s3.get_object(Bucket="documents", Key=stored["Key"].replace("first/", "second/"))
    assert copy["Body"].read() == LEAVE_ORDER.encode()
