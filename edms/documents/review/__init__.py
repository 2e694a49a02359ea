"""Checking what the machine read, and what it learns from that."""
