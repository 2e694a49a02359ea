"""Why a file or a page was not read, in the user's language. The codes are those of `recognition`."""

from django.utils.translation import gettext_lazy as _

CRASHED = "crashed"
FAILURES = {
    "empty": _("The file is empty. Save or scan it again."),
    "unknown_format": _("This kind of file is not supported. Upload a PDF, an image or a Word document."),
    "damaged": _("The file is damaged or cut off. Save or scan it again."),
    "encrypted": _("The file is protected by a password. Upload a copy without one."),
    "too_large": _("The file is too large. Split it, or scan it at a lower resolution."),
    "too_many_pages": _("The file has too many pages. Split it into parts."),
    "too_many_pixels": _("The image is too large. Scan it at 300 dpi."),
    "unpacks_too_large": _("The file unpacks to more than can be read safely. Save it as a PDF."),
    "no_text": _("No text was found in the file. Check that the right side of the sheet was scanned."),
    CRASHED: _("Reading stopped unexpectedly several times. Try again, or save the file as a new PDF."),
}
PROBLEMS = {
    CRASHED: _("Reading this page stopped unexpectedly several times, so it was skipped."),
    "damaged": _("This page is damaged and could not be read."),
    "low_resolution": _("This page was scanned at too low a resolution to be read well."),
    "faint": _("This page is too faint to be read well."),
    "blurred": _("This page is too blurred to be read well."),
    "illegible": _("Much of this page could not be made out."),
}


def explain(code: str) -> str:
    return str(FAILURES.get(code) or PROBLEMS.get(code, FAILURES["damaged"]))


def explain_problem(code: str) -> str:
    return str(PROBLEMS.get(code, PROBLEMS["illegible"]))
