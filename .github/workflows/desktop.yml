name: Desktop

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - run: bash .ci/run
      - run: npm run check-install

  installers:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: windows-latest
            executable: release/win-unpacked/Rateshape.exe
          - os: macos-latest
            executable: release/mac-arm64/Rateshape.app/Contents/MacOS/Rateshape
          - os: ubuntu-latest
            executable: release/linux-unpacked/rateshape
            display: xvfb-run --auto-servernum
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - run: npm run package
        env: { CSC_IDENTITY_AUTO_DISCOVERY: 'false' }
      - name: Smoke test of the packaged application
        run: ${{ matrix.display }} npx playwright test --project desktop
        env:
          RATESHAPE_EXECUTABLE: ${{ github.workspace }}/${{ matrix.executable }}
      - uses: actions/upload-artifact@v4
        with:
          name: rateshape-${{ matrix.os }}
          path: |
            release/*.exe
            release/*.dmg
            release/*.AppImage
