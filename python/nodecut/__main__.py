"""`python -m nodecut` is the `nodecut` command."""

import os
import sys

from nodecut._command import run

if __name__ == "__main__":
    # Not `-m` again, which would import from the directory that a job happens to start in.
    run([sys.executable, os.path.abspath(__file__)])
