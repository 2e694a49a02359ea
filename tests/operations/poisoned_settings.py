"""The product's settings, with a reader that crashes on a page that says POISON, and stalls on one that says STALL."""

import os
import sys
import time

from edms.settings import *  # noqa: F403
from edms.settings import EDMS_HOME

if sys.argv[0].endswith("worker.py"):
    from recognition import reading

    read_page = reading.read_page

    def read_page_or_die(*arguments):
        page = read_page(*arguments)
        if "POISON" in page.text:
            os.abort()
        if "STALL" in page.text and not (EDMS_HOME / "stalled").exists():
            (EDMS_HOME / "stalled").touch()
            time.sleep(600)
        return page

    reading.read_page = read_page_or_die
