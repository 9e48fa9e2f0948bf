"""`pivotmark app`: the whole job in a browser, on the same functions as the commands."""
