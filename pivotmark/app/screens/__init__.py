"""The pages of the app, in the order of the job. Each module lists its own in PAGES."""
