"""The pages on which a lecturer builds a paper. They edit tma.toml in place."""
