import os
import socket

import pytest
from django_q.tasks import async_task

from edms.operations import bell, health
from edms.operations.models import Job

pytest.importorskip("redis")


@pytest.mark.skipif(not os.environ.get("REDIS_URL"), reason="REDIS_URL is not set")
def test_a_job_is_announced_once_it_is_committed(db, settings, monkeypatch, django_capture_on_commit_callbacks):
    monkeypatch.setattr(bell, "KEY", f"edms-test:{os.getpid()}")
    redis = bell.connect(settings.EDMS_REDIS_URL)
    with django_capture_on_commit_callbacks(execute=True):
        async_task("time.time")
        assert redis.llen(bell.KEY) == 0
    assert redis.lrange(bell.KEY, 0, -1) == [str(Job.objects.get().pk).encode()]
    bell.wait()
    assert redis.llen(bell.KEY) == 0
    assert health.report()["redis"]


def test_no_job_is_lost_while_redis_is_down(db, settings, django_capture_on_commit_callbacks):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        settings.EDMS_REDIS_URL = f"redis://127.0.0.1:{deaf.getsockname()[1]}/0"
        with django_capture_on_commit_callbacks(execute=True):
            async_task("time.time")
        bell.wait()
        assert Job.objects.waiting().count() == 1
        assert not health.report()["redis"]
