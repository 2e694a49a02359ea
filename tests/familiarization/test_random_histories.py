"""Random appointments, dismissals, sends, forwards and versions, checked against a plain account of the same."""

import random
from collections import Counter, defaultdict
from contextlib import suppress

import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from departments.models import Appointment, Department, Deputy
from edms.accounts.models import User
from edms.audit.models import Event
from edms.documents.models import Version
from edms.familiarization.models import Assignment, Dispatch
from edms.familiarization.reconciling import catch_up, reconcile
from edms.familiarization.sending import send
from edms.familiarization.standing import make_standing
from tests.familiarization import steps

CODES = ["hr", "it", "support", "legal"]
PROOF = ["pk", "user", "version", "acknowledged_at", "signed_name", "signed_position", "signed_sha256"]


class History:
    def __init__(self, seed, director, versions, clock):
        self.random, self.director, self.newest, self.clock = random.Random(seed), director, versions, clock
        self.parents = dict(Department.objects.values_list("code", "parent__code"))
        staff = User.objects.filter(appointments__position__department__code__in=CODES, is_superuser=False)
        self.names = sorted(staff.values_list("username", flat=True))
        self.proofs = set()
        self.sent_to = defaultdict(set)  # document: codes
        self.standing = defaultdict(set)  # document: codes
        self.insiders = defaultdict(set)  # document: all who have ever had a reason to read it

    def chain(self, code):
        return {code} | self.chain(self.parents[code]) if code else set()

    def pick(self, rows):
        return self.random.choice(rows) if (rows := list(rows.order_by("pk"))) else None

    def appoint(self):
        code = self.random.choice(CODES)
        is_vacant = not Appointment.objects.current().filter(position__department__code=code, position__is_head=True)
        steps.appoint(self.random.choice(self.names), code, is_head=is_vacant)

    def dismiss(self):
        steps.dismiss(self.random.choice(self.names))

    def deputise(self):
        steps.deputise(self.random.choice(self.names), self.random.choice(CODES), 0, self.random.randrange(2))

    def wait(self):
        self.clock(days=1)

    def send(self):
        version, code = self.random.choice(self.newest), self.random.choice(CODES)
        if len(self.sent_to[version.document_id]) < 2:
            send(self.director, version, [code])
            self.sent_to[version.document_id].add(code)

    def make_standing(self):
        document = self.random.choice(self.newest).document
        if codes := sorted(self.sent_to[document.pk]):
            make_standing(self.director, document, department=steps.department(codes[0]))
            self.standing[document.pk].add(codes[0])

    def revise(self):
        place = self.random.randrange(len(self.newest))
        if self.sent_to[self.newest[place].document_id]:
            self.newest[place] = steps.next_version(self.newest[place])
            send(self.director, self.newest[place], confirm_again=self.random.random() < 0.5)

    def forward(self):
        if own := self.pick(Assignment.objects.filter(version__in=self.newest)):
            with suppress(PermissionDenied, ValidationError):
                steps.pass_on(own.version, own.user.username, *self.random.sample(self.names, self.random.randrange(2)))

    def confirm(self):
        if own := self.pick(Assignment.objects.on_record()):
            with suppress(ValidationError):
                steps.confirm(own.version, own.user.username)
                self.proofs.add(Assignment.objects.values_list(*PROOF).get(pk=own.pk))

    def look(self):
        catch_up(User.objects.get(username=self.random.choice(self.names)))

    def places(self):
        held = Appointment.objects.current().values_list("user__username", "position__department__code")
        led = Deputy.objects.current().values_list("user__username", "department__code")
        return set(held), {*held.filter(position__is_head=True), *led}

    def note_insiders(self):
        works, leads = self.places()
        for document, codes in self.sent_to.items():
            above = {level for code in codes for level in self.chain(code)}
            self.insiders[document] |= {name for name, code in works | leads if self.chain(code) & codes}
            self.insiders[document] |= {name for name, code in leads if code in above}

    def check_proofs(self):
        assert set(Assignment.objects.exclude(acknowledged_at=None).values_list(*PROOF)) == self.proofs
        assert len({(user, version) for _, user, version, *_ in self.proofs}) == len(self.proofs)
        assert Event.objects.filter(action="document.acknowledge").count() == len(self.proofs)

    def check_outsiders(self):
        for user in User.objects.filter(is_director=False, is_superuser=False):
            for document in Version.objects.visible_to(user).values_list("document", flat=True):
                assert user.username in self.insiders[document]

    def check_settled(self):
        works, leads = self.places()
        waiting = Counter(Assignment.objects.pending().values_list("user__username", "version__document"))
        assert max(waiting.values(), default=1) == 1
        assert {name for name, _ in waiting} <= {name for name, _ in works | leads}
        for name, code in Assignment.objects.filter(release="oversees").values_list(
            "user__username", "department__code"
        ):
            assert any((name, level) in leads for level in self.chain(code))
        for row in Dispatch.objects.waiting():
            assert row.recipient.username in {name for name, code in leads if code in self.chain(row.department.code)}
            assert Assignment.objects.to_do().filter(user=row.recipient, version=row.version, to_forward=True).exists()
        for version in self.newest:
            due = {name for name, code in works if code in self.standing[version.document_id]}
            assert due <= set(version.assignments.asked().values_list("user__username", flat=True))


@pytest.mark.parametrize("seed", range(4))
def test_no_confirmation_is_lost_or_doubled_and_no_outsider_sees_a_document(clock, org, upload, seed):
    history = History(seed, org["director"], [upload(f"Приказ {number}") for number in range(3)], clock)
    weights = {"appoint": 3, "dismiss": 3, "deputise": 1, "wait": 1, "send": 3, "make_standing": 1, "revise": 1}
    weights |= {"forward": 4, "confirm": 5, "look": 2}
    for number, action in enumerate(history.random.choices(list(weights), list(weights.values()), k=90), 1):
        getattr(history, action)()
        history.note_insiders()
        history.check_proofs()
        if number % 10 == 0:
            reconcile()
            history.check_outsiders()
            history.check_settled()
    before = list(Assignment.objects.values()), Event.objects.count()
    reconcile()
    assert (list(Assignment.objects.values()), Event.objects.count()) == before
    assert len(history.proofs) >= 3
