"""The product's settings, in a throwaway home."""

import atexit
import os
import shutil
import tempfile

os.environ["EDMS_HOME"] = tempfile.mkdtemp(prefix="edms-tests-")
atexit.register(shutil.rmtree, os.environ["EDMS_HOME"], ignore_errors=True)

from edms.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # spares every test client a scan of the static files
