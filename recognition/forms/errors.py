"""Why a page or a definition was refused."""

from recognition.errors import UnreadableFile


class NoMatchingForm(UnreadableFile):
    code = "no_matching_form"
    default_message = "The page matches no form. Check that it is the right page, and that all of it is in the picture."


class NotASheet(UnreadableFile):
    code = "not_a_sheet"
    default_message = "No sheet for signing was found. The picture must show one page, with its four corner marks."


class UnreadableCode(UnreadableFile):
    code = "unreadable_code"
    default_message = "The sheet's QR code cannot be read. Scan it again, or take a sharper photo."


class NewerSheet(UnreadableFile):
    code = "newer_sheet"
    default_message = "The sheet was printed by a later release. Update the program to read it."


class InvalidForm(ValueError):
    """A fault in a form's definition. `key` names the wrong JSON key, and `field` the field that holds it, if any."""

    def __init__(self, message: str, key: str = "", field: str = "") -> None:
        super().__init__(message)
        self.key, self.field = key, field
