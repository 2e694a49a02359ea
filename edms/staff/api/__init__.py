"""The API. A module is one feature, and its `urlpatterns` appear under /api/v1/ by themselves."""
