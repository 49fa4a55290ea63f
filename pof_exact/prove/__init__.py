"""The stages that turn proposals into certificates."""
