"""``vigia backup FILE [--demo]``."""

import argparse
import sys
from pathlib import Path

from sar.runtime.installation import connect


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help="the ZIP file to write")
    parser.add_argument("--demo", action="store_true", help="use the demo's data")


def run(args: argparse.Namespace) -> int:
    with connect(args.demo) as home:
        from sar.upkeep.actions import back_up
        from sar.upkeep.queries import count_missing_files

        print(f"Wrote {args.file}: {back_up(args.file)}.")
        if missing := count_missing_files():
            advice = "Check that VIGIA_HOME is the server's, then run 'vigia verify'."
            print(
                f"It lacks {missing} of the stored files, which are not in {home}. {advice}", file=sys.stderr
            )
        return 1 if missing else 0
