"""A program that speaks protocol 1. It asks one query, chooses nothing, and logs what it hears."""

import sys

with open(sys.argv[1], "a", encoding="utf-8") as log:
    while request := sys.stdin.readline():
        print('{"query": []}', flush=True)
        print(request, sys.stdin.readline(), sep="", end="", file=log, flush=True)
        print('{"elements": []}', flush=True)
