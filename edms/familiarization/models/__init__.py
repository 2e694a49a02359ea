from edms.familiarization.models.assignment import Assignment, Dispatch

__all__ = ["Assignment", "Dispatch"]
