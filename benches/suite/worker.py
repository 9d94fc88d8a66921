"""Repeats one call for `measure.calls`: python -m suite.worker MODULE FUNCTION ARGUMENTS_JSON.

The function does the set-up, and returns the call to be timed.
"""

import json
import sys
import time
from collections.abc import Callable
from importlib import import_module
from typing import SupportsInt

# The result is turned into a number after the clock has stopped.
Call = Callable[[], SupportsInt]


def main() -> None:
    module, function, arguments = sys.argv[1:]
    set_up: Callable[..., Call] = getattr(import_module(f"suite.{module}"), function)
    while True:
        call = set_up(*json.loads(arguments))
        print("start", flush=True)
        start = time.perf_counter_ns()
        value = call()
        nanoseconds = time.perf_counter_ns() - start
        print(int(value), nanoseconds, flush=True)
        del call, value


if __name__ == "__main__":
    main()
