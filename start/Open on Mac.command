#!/bin/bash
# Double-click this to open pivotmark. It installs itself the first time.
here=$(dirname "$0")
PATH="$PATH:/Library/Frameworks/Python.framework/Versions/Current/bin:/opt/homebrew/bin:/usr/local/bin"

# Apple's own python3 is too old, and offers to install developer tools, so it is tried last.
for python in python3.{13,12,14,11,10} python3; do
    if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 10))' 2>/dev/null; then
        exec "$python" "$here/launch.py" "$@"
    fi
done
echo "pivotmark needs Python 3.10 or later. Install it from https://www.python.org/downloads/"
echo "and then double-click this file again."
exit 1
