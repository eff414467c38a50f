"""A package, so that Django finds it in one place even with two checkouts on the path."""
