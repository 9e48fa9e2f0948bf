"""The booklet: a worksheet with its answer sheet printed in it, as boxes to write in."""
