from datetime import timedelta

import pytest
from django.db import transaction
from django.utils import timezone
from django_q.tasks import async_task

from edms.audit.models import Event
from edms.operations import jobs, supervisor
from edms.operations.models import Cause, Job, Worker


@pytest.fixture
def hire(db):
    return lambda **fields: Worker.objects.create(**{"host": "elsewhere", "supervisor_pid": 1, **fields}).pk


def fail_once(worker, cause):
    Job.objects.update(run_after=timezone.now())
    assert jobs.claim(worker)
    jobs.release(worker, cause, "the <reason>\0")


def test_a_job_is_rolled_back_with_its_cause(db):
    with transaction.atomic():
        async_task("time.sleep", 0)
        assert Job.objects.get().args == [0]
        transaction.set_rollback(True)
    assert not Job.objects.exists()


def test_twins_run_as_one_and_never_side_by_side(hire):
    for seconds in (0, 0):
        async_task("time.sleep", seconds)
    first = jobs.claim(hire())
    assert list(Job.objects.all()) == [first]
    for seconds in (0, 1):
        async_task("time.sleep", seconds)
    assert jobs.claim(hire()).args == [1]
    assert jobs.claim(hire()) is None
    jobs.complete(first)
    assert jobs.claim(hire()).args == [0]


def test_a_job_waits_after_an_error_and_lets_others_pass(hire):
    worker = hire()
    async_task("time.sleep", 0)
    fail_once(worker, Cause.ERROR)
    assert jobs.claim(worker) is None
    async_task("time.sleep", 1)
    assert jobs.claim(worker).args == [1]


@pytest.mark.parametrize(("cause", "tries"), [("error", 3), ("crash", 3), ("timeout", 3), ("killed", 10)])
def test_tries_are_bounded(hire, cause, tries):
    async_task("time.sleep", 0)
    for _ in range(tries):
        fail_once(hire(), Cause(cause))
    assert (Job.objects.get().state, jobs.claim(hire())) == ("failed", None)


def test_an_orderly_stop_costs_no_try(hire):
    async_task("time.sleep", 0)
    fail_once(hire(), None)
    assert Job.objects.values_list("worker", "failures", "interruptions").get() == (None, 0, 0)


def test_only_a_silent_workers_job_is_taken_back(hire):
    busy, silent = hire(), hire(seen_at=timezone.now() - timedelta(seconds=45))
    for worker in (busy, silent):
        async_task("time.sleep", worker)
        job = jobs.claim(worker)
    supervisor.dismiss_the_dead()
    assert [job.args for job in Job.objects.running()] == [[busy]]
    assert jobs.claim(hire()).pk == job.pk
    jobs.complete(job)  # the silent one was alive after all, but the job is no longer its own
    assert Job.objects.running().count() == 2


def test_an_admin_sees_a_failed_job_and_retries_it(hire, web, api):
    async_task("time.sleep", 0)
    for _ in range(3):
        fail_once(hire(), Cause.ERROR)
    assert "the &lt;reason&gt;" in web("admin").get("/jobs/").text
    [listed] = api("admin").get("/api/v1/jobs/").json()["results"]
    assert (listed["state"], listed["cause"]) == ("failed", "error")
    web("admin").post(f"/jobs/{listed['id']}/retry/")
    assert api("admin").post(f"/api/v1/jobs/{listed['id']}/retry/").json()["code"] == "not_failed"
    assert jobs.claim(hire()).pk == listed["id"]
    assert Event.objects.filter(action="job.retry").count() == 1


def test_a_reading_that_keeps_raising_fails_its_document_which_an_admin_retries(hire, upload, run_jobs, web):
    version = upload(read=False)
    for _ in range(3):
        fail_once(hire(), Cause.ERROR)
    version.refresh_from_db()
    assert (version.failure, version.pages.count(), Job.objects.count()) == ("crashed", 0, 0)
    assert version.failure_message in web("admin").get("/jobs/").text
    web("admin").post(f"/jobs/versions/{version.pk}/retry/")
    run_jobs()
    version.refresh_from_db()
    assert version.status == "ready"
