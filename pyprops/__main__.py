import sys

from pyprops.cli import main

sys.exit(main())
