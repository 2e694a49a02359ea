from django.db import models

from edms.documents.models.document import Version


class SearchText(models.Model):
    """A version's title and text in the form that queries are matched against."""

    version = models.OneToOneField(Version, models.CASCADE, primary_key=True, related_name="search_text")
    text = models.TextField()

    def __str__(self) -> str:
        return str(self.version)
