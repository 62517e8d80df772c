"""Sets Python and numpy up for our work. The program does so; a script that imports us does not."""

import gc
import os
import sys

from harrisgui.runtime.giving_way import USUAL_SWITCH_SECONDS

# numpy reads these when it is imported.
NUMPY_SETTINGS = {
    # The linear algebra's threads wait by spinning, on the cores that ours and the window need.
    "OPENBLAS_NUM_THREADS": "1",
    "VECLIB_MAXIMUM_THREADS": "1",
    # Linux can hold a thread up for half a second while it finds a huge page.
    "NUMPY_MADVISE_HUGEPAGE": "0",
}


def tune() -> None:
    for name, value in NUMPY_SETTINGS.items():
        os.environ.setdefault(name, value)
    sys.setswitchinterval(USUAL_SWITCH_SECONDS)
    # There are millions of small objects and next to no cycles. In the window, a collection in a
    # worker could destroy a widget there, so it collects by itself.
    gc.disable()
