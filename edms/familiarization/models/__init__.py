from edms.familiarization.models.assignment import Assignment, Dispatch, Release
from edms.familiarization.models.digest import DigestDay
from edms.familiarization.models.question import Question
from edms.familiarization.models.standing import StandingRule

__all__ = ["Assignment", "DigestDay", "Dispatch", "Question", "Release", "StandingRule"]
