"""The command line."""


def main() -> None:
    """Everything is imported here, once an interrupt is provided for."""
    try:
        from geomgen.stopping import stop_on_signals

        stop_on_signals()
    except KeyboardInterrupt:
        import os

        os.write(2, b"Interrupted before anything was written; run the command again.\n")
        raise SystemExit(130) from None

    from geomgen.cli.running import run

    run()
