"""Wakes an idle worker when a job is queued: through Redis if there is one, else by looking often.

Jobs themselves stay in the database, so a Redis that is down or emptied only slows the waking.
"""

import logging
import time
from functools import cache
from typing import Any

from django.conf import settings

logger = logging.getLogger(__name__)

KEY = "edms:jobs"
MOST_RINGS = 100
POLL_SECONDS = 0.25
WAIT_SECONDS = 2  # a job put off until later rings no bell


@cache
def connect(url: str) -> Any:
    from redis import Redis
    from redis.backoff import NoBackoff
    from redis.retry import Retry

    return Redis.from_url(url, socket_connect_timeout=1, socket_timeout=WAIT_SECONDS + 1, retry=Retry(NoBackoff(), 1))


def ring(job_id: int) -> None:
    if settings.EDMS_REDIS_URL:
        try:
            connect(settings.EDMS_REDIS_URL).pipeline().rpush(KEY, job_id).ltrim(KEY, -MOST_RINGS, -1).execute()
        except Exception as error:
            logger.warning("Redis did not answer, so job %d will be found by polling: %s", job_id, error)


def wait() -> None:
    if settings.EDMS_REDIS_URL:
        try:
            connect(settings.EDMS_REDIS_URL).blpop([KEY], WAIT_SECONDS)
            return
        except Exception as error:
            logger.debug("Redis did not answer: %s", error)
    time.sleep(POLL_SECONDS)


def ping() -> bool:
    return bool(connect(settings.EDMS_REDIS_URL).ping())
