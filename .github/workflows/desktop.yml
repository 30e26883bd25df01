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
            executables: release/win-unpacked/Rateshape.exe
          - os: macos-latest
            executables: release/mac-arm64/Rateshape.app/Contents/MacOS/Rateshape
          - os: macos-15-intel
            executables: release/mac/Rateshape.app/Contents/MacOS/Rateshape
          - os: ubuntu-24.04
            executables: release/*.AppImage /opt/Rateshape/rateshape
            display: xvfb-run --auto-servernum
    runs-on: ${{ matrix.os }}
    defaults:
      run: { shell: bash }
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - run: npm run package
        # Without the second, a pull request is not signed even ad hoc. The workflow holds no certificate.
        env: { CSC_IDENTITY_AUTO_DISCOVERY: 'false', CSC_FOR_PULL_REQUEST: 'true' }
      - name: Check the signatures
        if: runner.os == 'macOS'
        run: codesign --verify --deep --strict release/mac*/Rateshape.app
      - name: Install the deb, and make sure that FUSE 2 is absent
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y ./release/*.deb fuse3
          sudo apt-get remove -y libfuse2t64
      - name: Smoke test of the packaged application
        run: |
          for executable in ${{ matrix.executables }}; do
            RATESHAPE_EXECUTABLE="$executable" ${{ matrix.display }} npx playwright test --project desktop
          done
      - uses: actions/upload-artifact@v4
        with:
          name: rateshape-${{ matrix.os }}
          path: |
            release/*.exe
            release/*.dmg
            release/*.AppImage
            release/*.deb
