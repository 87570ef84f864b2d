"""The `submax` command: one thin module for each subcommand. Nothing here is for import."""
