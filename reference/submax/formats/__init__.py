"""Reading and writing instance files."""

from submax.formats.json_reader import instance_from_json
from submax.formats.json_schema import instance_schema
from submax.formats.json_writer import instance_to_json, write_instance

__all__ = ["instance_from_json", "instance_schema", "instance_to_json", "write_instance"]
