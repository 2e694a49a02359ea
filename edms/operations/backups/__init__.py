"""Backups: one ZIP file that fits any database and any file storage. docs/operations.md gives its format."""
