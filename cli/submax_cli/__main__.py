"""`python -m submax_cli`, for when the `submax` script is not on the path."""

from submax_cli.main import main

if __name__ == "__main__":
    main()
