"""What a program promises, and the ways in which it can break that."""
