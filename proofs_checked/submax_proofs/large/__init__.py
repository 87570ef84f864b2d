"""The large tier: the code that `maximize` runs, on seeded instances with a planted optimum."""
