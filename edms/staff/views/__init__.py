"""Pages. A module is one feature, and its `urlpatterns` join the site by themselves."""
