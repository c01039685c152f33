"""The child process that runs the library. It starts at the first call."""

import atexit
import contextlib
import io
import os
import subprocess
import sys
import threading
import time
import warnings
from pathlib import Path
from typing import IO, Any, cast

from . import _messages
from ._errors import PrecessError, PrecessWarning

PACKAGE = Path(__file__).parent
SECONDS_BEFORE_BAR = 1.0

# Deno allows nothing that is not listed, so the child has no network and can write no file.
FLAGS = ["--quiet", "--no-prompt", "--no-config", "--no-remote", "--no-npm", "--no-code-cache"]
PERMISSIONS = ["--allow-read", "--deny-net"]


class Child:
    def __init__(self) -> None:
        import deno

        self.process = subprocess.Popen(
            [deno.find_deno_bin(), "run", *FLAGS, *PERMISSIONS, PACKAGE / "engine.mjs"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, "DENO_NO_UPDATE_CHECK": "1"},
            bufsize=0,  # a buffer's lock and contents would be copied by a fork
            start_new_session=True,  # Ctrl-C is for Python to handle
        )
        self.requests = cast(IO[bytes], self.process.stdin)
        self.replies = io.BufferedReader(cast(Any, self.process.stdout))
        self.answered = 0
        if sys.platform == "linux":
            import fcntl

            # Large arrays cross a larger pipe faster.
            with contextlib.suppress(OSError):
                for pipe in (self.requests, self.replies):
                    fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, 2**20)

    def ask(self, request: list[memoryview]) -> Any:
        start = time.monotonic()
        _messages.write(self.requests, request)
        with contextlib.ExitStack() as stack:
            bar = None
            while "progress" in (reply := _messages.read(self.replies)):
                self.answered = 0
                done, total = reply["progress"]
                if bar is None and time.monotonic() - start > SECONDS_BEFORE_BAR:
                    from tqdm import tqdm

                    bar = tqdm(total=total, initial=done, leave=False, unit="", unit_scale=True)
                    stack.enter_context(bar)
                if bar is not None:
                    bar.total = total
                    bar.update(done - bar.n)
        self.answered += 1
        return reply

    def close_pipes(self) -> None:
        self.requests.close()
        self.replies.raw.close()


class Engine:
    """Calls from several threads take turns. A forked process starts a child of its own."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.child: Child | None = None
        self.inherited: list[Child] = []

    def stop(self) -> None:
        child, self.child = self.child, None
        if child is not None:
            child.process.kill()
            child.process.wait()
            child.close_pipes()

    def after_fork(self) -> None:
        self.lock = threading.Lock()
        if self.child is not None:
            # The child ends when its pipe closes, so only its own parent may hold that open.
            self.child.close_pipes()
            self.inherited.append(self.child)  # Python would warn if it were collected
            self.child = None

    def ask(self, request: list[memoryview]) -> Any:
        with self.lock:
            while True:
                child = self.child = self.child or Child()
                try:
                    return child.ask(request)
                except (EOFError, BrokenPipeError):
                    self.stop()
                    # One that had been idle may have died before this call, which then runs again.
                    if child.answered == 0:
                        message = "Precess's process stopped. The next call will start another."
                        raise PrecessError(message, code="stopped") from None
                except BaseException:
                    self.stop()  # this cancels the work, as after Ctrl-C
                    raise


ENGINE = Engine()
atexit.register(ENGINE.stop)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=ENGINE.after_fork)


def _user_level() -> int:
    """Gives the depth of the first caller outside this package, at which a warning should point."""
    level = 1
    while Path(sys._getframe(level).f_code.co_filename).parent == PACKAGE:
        level += 1
    return level


def call(name: str, *arguments: Any) -> Any:
    reply = ENGINE.ask(_messages.pack({"call": name, "arguments": arguments}))
    for warning in reply["warnings"]:
        warnings.warn(PrecessWarning(**warning), stacklevel=_user_level())
    if "error" in reply:
        raise PrecessError(**reply["error"])
    return reply["value"]
