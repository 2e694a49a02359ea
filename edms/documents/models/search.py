from django.db import models

from edms.documents.models.document import Version


class SearchText(models.Model):
    """What search knows of a version.

    The database's own full-text index over `terms` is made by hand-written SQL in a migration. On SQLite, altering
    this table drops that index's triggers, so such a migration must make them again.
    """

    version = models.OneToOneField(Version, models.CASCADE, primary_key=True, related_name="search_text")
    text = models.TextField()  # passages are cut from it
    terms = models.TextField(default="")  # distinct lemmas, separated by spaces

    def __str__(self) -> str:
        return str(self.version)
