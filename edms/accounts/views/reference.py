"""The page for browsing the API. The split view keeps its script out of the page, as the security policy demands."""

from django.contrib.auth.decorators import login_required
from django.urls import path
from drf_spectacular.views import SpectacularSwaggerSplitView

reference = SpectacularSwaggerSplitView.as_view(url_name="api:schema", template_name="accounts/reference.html")

urlpatterns = [path("api/", login_required(reference), name="api_reference")]
