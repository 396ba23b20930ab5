#!/bin/sh
# run.sh NODE FILE: runs a file of browser tests, or skips it where its tools are missing.
set -eu
if [ -n "$1" ] && (cd "$(dirname "$2")" && "$1" -e 'require("playwright-core")' 2>/dev/null); then
    exec "$1" --test-reporter=tap "$2"
fi
echo "1..0 # SKIP it needs Node.js, Chromium and 'npm ci'"
