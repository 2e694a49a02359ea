"""API routes for whoever runs the installation."""
