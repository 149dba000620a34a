"""`python -m citygauge_app`."""

import sys

from citygauge_app.cli import main

if __name__ == "__main__":
    sys.exit(main())
