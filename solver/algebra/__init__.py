"""Exact algebra that every topic shares: matrices, equations, polynomials and roots."""
