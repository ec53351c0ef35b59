#!/bin/sh
# Lints, type-checks and checks the format of the page's script. With --fix, it formats the script first.
# Needs Node.js 20 or later, and installs its tools into target/page-tools.
set -eu
cd "$(dirname "$0")/../.."
tools=target/page-tools page=crates/draw/src/page
npm install --silent --no-audit --no-fund --prefix $tools \
    eslint@9.39.1 @eslint/js@9.39.1 globals@16.5.0 prettier@3.6.2 typescript@5.9.3
PATH=$PWD/$tools/node_modules/.bin:$PATH
prettier --print-width 120 "$([ "${1-}" = --fix ] && echo --write || echo --check)" $page/page.js $page/page.css
NODE_PATH=$tools/node_modules eslint --max-warnings 0 --config scripts/page/eslint.config.cjs $page/page.js
tsc --noEmit --allowJs --checkJs --strict --target es2022 --moduleDetection force $page/page.js
