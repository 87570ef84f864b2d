# A GitHub Actions job that checks a C++ maximizer on every push.
# SUBMAX is a repository variable that holds the git URL of submax.
name: conformance
on: [push, pull_request]
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with: {python-version: "3.11"}
      - run: pip install "git+${{ vars.SUBMAX }}"
      - run: g++ -std=c++17 -O2 -o greedy examples/check/greedy.cpp
      - run: submax check --command ./greedy --ratio 1-1/e --cases 5000 --junit submax.xml
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: submax
          path: |
            submax.xml
            submax-failures
