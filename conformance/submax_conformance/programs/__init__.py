"""Running a program under test, so that nothing it does can harm the checker or outlive it."""
