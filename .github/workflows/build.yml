name: Test and bundle

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Provide OpenGL on Windows
        if: runner.os == 'Windows'
        uses: pyvista/setup-headless-display-action@v4
      - run: python packaging/dev.py test
      - run: python packaging/dev.py bundle
      - name: Pack it, keeping links and permissions
        run: tar -C dist -czf citygauge-${{ runner.os }}.tar.gz citygauge
      - uses: actions/upload-artifact@v4
        with:
          name: citygauge-${{ runner.os }}
          path: citygauge-${{ runner.os }}.tar.gz
