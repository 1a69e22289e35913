"""Start kernels by forking one process that has already imported the scientific stack.

Imports are otherwise a third of the build. This package is never among them, so each chapter still
loads it afresh. Jupyter manages a small stand-in process, which lives as long as its kernel.
"""

import json
import os
import select
import signal
import socket
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from importlib import import_module

_PRELOADED = (
    "ipykernel.kernelapp matplotlib.backends.backend_agg matplotlib.pyplot networkx "
    "scipy.linalg scipy.sparse.csgraph scipy.special sympy"
)


@contextmanager
def warm_launcher(environment: Mapping[str, str]) -> Iterator[list[str] | None]:
    """Yield the command that starts a kernel, or None where forking is not safe."""
    with tempfile.TemporaryDirectory() as scratch:
        address = os.path.join(scratch, "socket")
        if sys.platform != "linux" or len(os.fsencode(address)) > 100:
            yield None
            return
        with socket.socket(socket.AF_UNIX) as listener:
            listener.bind(address)
            listener.listen()
            # -P keeps this file's folder off the import path.
            server = subprocess.Popen(
                [sys.executable, "-P", __file__, "serve", str(listener.fileno())],
                env={**os.environ, **environment},
                pass_fds=[listener.fileno()],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,  # Each kernel prints a greeting.
                start_new_session=True,  # It and its kernels form a group, to be killed together.
            )
        try:
            yield [sys.executable, "-P", "-S", __file__, "stand-in", address]
        finally:
            with suppress(ProcessLookupError):
                os.killpg(server.pid, signal.SIGKILL)
            server.communicate()


def _serve(descriptor: str) -> None:
    for name in _PRELOADED.split():
        import_module(name)
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    with socket.socket(fileno=int(descriptor)) as listener:
        while True:
            # The pipe closes when the build dies, even by SIGKILL.
            if sys.stdin in select.select([listener, sys.stdin], [], [])[0]:
                os.killpg(0, signal.SIGKILL)
            link, _ = listener.accept()
            if os.fork() == 0:
                break
            link.close()
    _become_kernel(link)


def _become_kernel(link: socket.socket) -> None:
    import fcntl

    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    if not (request := link.makefile().readline()):
        return  # Its stand-in has gone already.
    folder, environment, arguments = json.loads(request)
    # When the stand-in is killed its socket closes, and SIGIO then ends even a busy kernel.
    fcntl.fcntl(link, fcntl.F_SETOWN, os.getpid())
    fcntl.fcntl(link, fcntl.F_SETFL, os.O_ASYNC)
    os.chdir(folder)
    os.environ.update(environment)
    import_module("ipykernel.kernelapp").launch_new_instance(arguments)


def _stand_in(address: str, *arguments: str) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # If the server has gone, Jupyter sees this process end, and the build names the chapter.
    with socket.socket(socket.AF_UNIX) as link, suppress(OSError):
        link.connect(address)
        link.sendall(json.dumps([os.getcwd(), dict(os.environ), arguments]).encode() + b"\n")
        link.recv(1)


if __name__ == "__main__":
    (_serve if sys.argv[1] == "serve" else _stand_in)(*sys.argv[2:])
