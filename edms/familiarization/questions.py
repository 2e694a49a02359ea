from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from edms.accounts.models import User
from edms.audit.models import record
from edms.familiarization import letters
from edms.familiarization.checks import typed_text
from edms.familiarization.models import Assignment, Question


def required_text(text: str) -> str:
    if not (text := typed_text(text)):
        raise ValidationError(_("Write the text first."), code="required")
    return text


@transaction.atomic
def ask(user: User, assignment: Assignment, text: str) -> Question:
    """Put a question to whoever sent the version. A form that is submitted twice asks once."""
    if assignment.user_id != user.pk:
        raise PermissionDenied(_("You can ask only about a document that was sent to you."))
    version, text = assignment.version, required_text(text)
    if repeated := version.questions.filter(asked_by=user, text=text, answered_at=None).first():
        return repeated
    question = version.questions.create(asked_by=user, addressee=letters.sender_of(assignment), text=text)
    record(user, "document.ask", version.document, version=version.number, text=text, to=question.addressee.username)
    letters.tell_of_question(question)
    return question


@transaction.atomic
def answer(user: User, question: Question, text: str) -> Question:
    question = Question.objects.select_for_update().get(pk=question.pk)
    if not (user.is_manager or question.addressee_id == user.pk):
        raise PermissionDenied(_("Only the person who was asked, or the director, can answer."))
    if question.answered_at:
        raise ValidationError(_("This question has been answered already."), code="answered")
    question.answer, question.answered_by, question.answered_at = required_text(text), user, timezone.now()
    question.save()
    version = question.version
    details = {"text": question.answer, "to": question.asked_by.username}
    record(user, "document.answer", version.document, version=version.number, **details)
    letters.tell_of_answer(question)
    return question
