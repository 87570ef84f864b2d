"""submax with its defaults, against the lazy greedy of apricot and of submodlib.

Arguments choose the workloads whose names contain them.
"""

import sys
from multiprocessing import forkserver

from contenders import CONTENDERS
from measuring import measure
from workloads import WORKLOADS


def main(wanted: list[str]) -> None:
    forkserver.ensure_running()  # While this process is small: children inherit its peak.
    print("| Workload | Library | Whole call, s | × submax | First call, s ", end="")
    print("| Search alone, s | Peak MB | Value |")
    print("|---" * 8 + "|")
    for name, build in WORKLOADS.items():
        if wanted and not any(word.lower() in name.lower() for word in wanted):
            continue
        workload = build()
        libraries = [x for x in CONTENDERS if (x, workload.kind) != ("apricot", "log-det")]
        results = dict(zip(libraries, measure([(x, workload) for x in libraries]), strict=True))
        best = max(workload.value(result.chosen) for result in results.values())
        for library, result in results.items():
            share = workload.value(result.chosen) / best
            print(
                f"| {name * (library == 'submax')} | {library} | {result.seconds:.3f} "
                f"| {result.seconds / results['submax'].seconds:.1f} | {result.first_seconds:.3f} "
                f"| {result.search_seconds:.3f} "
                f"| {result.megabytes:.0f} | {share:.2%}"
                f"{'' if workload.is_feasible(result.chosen) else ', infeasible'} |",
                flush=True,
            )


if __name__ == "__main__":
    main(sys.argv[1:])
