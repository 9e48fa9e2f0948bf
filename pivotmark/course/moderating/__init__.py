"""Marking a sample a second time, blind, to see how far each marker may be trusted."""
