"""Work done on paper: booklets, their scans, and the ink in their boxes."""
