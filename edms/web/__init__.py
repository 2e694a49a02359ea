"""What every app's pages and API share. It imports none of the apps."""
