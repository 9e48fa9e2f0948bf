"""A first draft of work on plain paper, by a vision model that the lecturer names.

The model is shown a page and nothing else. Its draft is offered at the desk, and gives no mark.
"""
