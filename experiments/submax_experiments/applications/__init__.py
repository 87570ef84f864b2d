"""One module for each application. Each reads its public format, or generates a small stand-in."""

from collections.abc import Callable

from submax_experiments.application import Application, Source
from submax_experiments.applications import locations, movies, tweets, vertex_cover, video

APPLICATIONS: dict[str, Callable[[Source], Application]] = {
    "movies": movies.prepare,
    "locations": locations.prepare,
    "vertex-cover": vertex_cover.prepare,
    "tweets": tweets.prepare,
    "video": video.prepare,
}
