"""Numbers, arrays, errors and limits. Every other folder builds on these."""
