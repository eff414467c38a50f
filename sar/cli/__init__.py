"""The ``vigia`` command. Each subcommand is a module here with ``configure(parser)`` and ``run(args)``."""

import argparse
import sys
from collections.abc import Sequence
from importlib import import_module

from sar.cli.arguments import Parser
from sar.nav.messages import InputError

COMMANDS = {
    "serve": "migrate and run the whole system",
    "prepare": "migrate, and get ready to run",
    "run": "run one of the system's processes",
    "backup": "write the whole installation to a file",
    "restore": "bring a backup back, into an empty home",
    "verify": "check that no log, message or attachment has been altered, here or in a case archive",
    "token": "print a new API token for a user",
    "password": "set a user's password, or turn their two-factor sign-in off",
    "position": "read a position",
    "decode": "read the alert messages in a file",
    "drift": "drift a search object",
    "pattern": "lay out a search pattern",
    "plan": "optimise a search about a fixed datum",
}


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    parser = Parser(prog="vigia", description="The case system of a Rescue Coordination Centre.")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary)
        # Only the chosen command is imported: some load Django or Numba, which takes seconds.
        if words[:1] == [name]:
            module = import_module(f"sar.cli.{name}")
            module.configure(command)
            command.set_defaults(run=module.run)
    args: argparse.Namespace = parser.parse_args(words)
    try:
        return args.run(args) or 0
    except InputError as error:
        print(f"vigia {args.command}: {' '.join(str(error).split())}", file=sys.stderr)
        return 2
