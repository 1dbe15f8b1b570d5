"""The benchmarks' driver: writes the books, starts the processes and keeps the figures."""
