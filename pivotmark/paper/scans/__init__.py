"""Scans and photos of booklets: whose each page is, and what stands in its boxes."""
