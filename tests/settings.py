"""The product's settings, in a throwaway home. With DATABASE_URL, in a throwaway database on that server."""

import atexit
import os
import shutil
import tempfile

os.environ["EDMS_HOME"] = tempfile.mkdtemp(prefix="edms-tests-")
atexit.register(shutil.rmtree, os.environ["EDMS_HOME"], ignore_errors=True)
for real_files in ("EDMS_FILES", "EDMS_S3_BUCKET"):
    os.environ.pop(real_files, None)

from edms.settings import *  # noqa: E402, F403
from edms.settings import DATABASES  # noqa: E402

if "postgresql" in DATABASES["default"]["ENGINE"]:
    DATABASES["default"]["TEST"] = {"NAME": f"test_edms_{os.getpid()}"}

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # spares every test client a scan of the static files
