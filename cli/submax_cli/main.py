"""The entry point. It imports next to nothing, so that Ctrl-C is quiet from the start."""

import sys

_INTERRUPTED = 130


def main() -> None:
    """Run a command. Ctrl-C ends it with exit 130 and no traceback."""
    presses: list[int] = []

    def interrupt(number: int, frame: object) -> None:
        presses.append(number)
        raise KeyboardInterrupt

    try:
        import signal

        # A job in the background ignores Ctrl-C, and must go on doing so.
        if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            signal.signal(signal.SIGINT, interrupt)
            sys.unraisablehook = _interrupt_again
        from submax_cli.application import run

        run()
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    except Exception:
        # An extension module that is interrupted while it loads raises some other error.
        if not presses:
            raise
        sys.exit(_INTERRUPTED)


def _interrupt_again(unraisable: "sys.UnraisableHookArgs") -> None:
    """Python prints and drops a Ctrl-C that lands in a finalizer, as imports have many of."""
    import _thread
    import threading

    if not issubclass(unraisable.exc_type, KeyboardInterrupt):
        sys.__unraisablehook__(unraisable)
    elif threading.main_thread().is_alive():
        timer = threading.Timer(0.05, _thread.interrupt_main)
        timer.daemon = True
        timer.start()
