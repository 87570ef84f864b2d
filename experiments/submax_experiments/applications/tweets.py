"""Tweet summarization: the square root of each word's count, where a tweet costs its length."""

from submax import ConcaveFeatures
from submax.formats.words import documents, word_counts
from submax_experiments import experiment
from submax_experiments.application import Application, Source, describe_data, text_of

_BUDGETS = (500, 1000, 1500, 2000, 2500)  # Characters.


def prepare(source: Source) -> Application:
    """Read lines of `id|date|text`."""
    if (path := source.find("tweets", "*.txt")) is None:
        everything = _generate(source)
    else:
        with text_of(path) as text:
            everything, _ = documents(text)
    tweets = [everything[row] for row in source.sample(len(everything))]
    summary = experiment.knapsack(
        ConcaveFeatures(word_counts(tweets)), [*map(len, tweets)], _BUDGETS
    )
    data = describe_data(path, len(tweets), len(everything), "tweets")
    return Application(data, {"tweets": [summary]})


def _generate(source: Source) -> list[str]:
    """The frequencies of the words follow Zipf's law."""
    random = source.random
    lengths = random.integers(4, 30, source.generated_rows)
    return [" ".join(f"word{rank % 2000}" for rank in random.zipf(1.3, size)) for size in lengths]
