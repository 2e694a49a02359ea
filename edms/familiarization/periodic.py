"""What familiarization does by the clock."""

from edms import mail
from edms.familiarization.reconciling import reconcile
from edms.familiarization.reminding import announce_arrivals, send_digests
from edms.familiarization.sending import send_sure_versions


def run() -> None:
    reconcile()
    send_sure_versions()
    if mail.is_on():
        announce_arrivals()
        send_digests()
