"""Importing the staff list.

`tables` reads the file and `entries` checks its rows. `roster`, `tree` and `seats` find each row's person, department
and position, and `moves` appoints and dismisses. They only fill a `Plan`; `actions` shows it or writes it.
"""
