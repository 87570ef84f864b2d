"""Which five characters of Les Misérables, between them, meet the most others?

The graph of who appears with whom is Donald Knuth's, and ships with networkx.
"""

import networkx

import submax
import submax_proofs


def main() -> None:
    graph = networkx.les_miserables_graph()
    names = list(graph)
    circles = submax.Coverage([[name, *graph[name]] for name in names])

    print(f"1. Choose 5 of the {len(names)} characters of Les Misérables to meet the most.")
    result = submax.maximize(circles, k=5)
    print(f"   {', '.join(names[element] for element in result.elements)}")
    print(f"   They reach {result.value:g}, and no five reach more than {result.upper_bound:g}.")
    print(f"   That took {result.queries} queries.")

    print("\n2. Check the paper's lemmas on that run.")
    outcomes = submax_proofs.check_run(result.instance, result.trace)
    for outcome in outcomes:
        print(f"   {outcome}")

    print("\n3. Judge a wrong answer, the first five names, against a ratio of 1 - 1/e.")
    judgement = submax.judge(result.instance, range(5), "1-1/e")
    print(f"   {judgement.verdict}: {judgement.reason}")

    if judgement.verdict != "fail" or any(outcome.status == "violated" for outcome in outcomes):
        raise SystemExit("The demo did not go as it should.")


if __name__ == "__main__":
    main()
