"""Reading and writing instance files."""

from submax.formats.json.kinds import instance_schema
from submax.formats.json.reader import instance_from_json
from submax.formats.json.text import parse_json
from submax.formats.json.writer import instance_to_json, write_instance
from submax.formats.loading import LoadedFile, load, read_instance
from submax.formats.readers import FORMATS

__all__ = [
    "FORMATS",
    "LoadedFile",
    "instance_from_json",
    "instance_schema",
    "instance_to_json",
    "load",
    "parse_json",
    "read_instance",
    "write_instance",
]
