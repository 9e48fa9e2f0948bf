"""Long work, run in a process of its own so that pages stay quick and it outlives a tab."""
