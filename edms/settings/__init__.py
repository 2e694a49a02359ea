"""Django's settings. docs/configuration.md lists the environment variables that change them."""

# ruff: noqa: F403
from edms.settings.api import *
from edms.settings.base import *
from edms.settings.mail import *
from edms.settings.security import *
from edms.settings.services import *
from edms.settings.sign_in import *
