"""From names and process-wide settings to models that are ready for use."""
