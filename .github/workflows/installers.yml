name: Installers

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  # The packages are told where the page will be. guest-page.yml puts it there.
  guest-page:
    runs-on: ubuntu-24.04
    permissions:
      pages: read
    outputs:
      url: ${{ steps.pages.outputs.base_url }}/
    steps:
      - id: pages
        uses: actions/configure-pages@v5

  package:
    needs: guest-page
    # A repository with no Pages still gets packages, whose links open only in the app.
    if: ${{ !cancelled() }}
    strategy:
      fail-fast: false
      matrix:
        # The Windows image has WiX 3.
        os: [ubuntu-24.04, ubuntu-24.04-arm, windows-2025, macos-15, macos-15-intel]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - name: Build the packages
        run: installer/build
        env:
          STEADYCALL_GUEST_PAGE: ${{ needs.guest-page.outputs.url }}
      - name: Run the unit tests
        # The tests that need a window, named pipes or Linux's servers are left to ./verify.
        run: >-
          mvn --batch-mode --no-transfer-progress package -Dsurefire.failIfNoSpecifiedTests=false
          '-Dtest=*Test,!**/app/cli/*,!**/app/ui/*,!**/app/world/*'
      - name: Install the package, and make a call with it
        run: installer/try
      - uses: actions/upload-artifact@v5
        with:
          name: steadycall-${{ matrix.os }}
          path: installer/target/packages/*
          if-no-files-found: error

  release:
    if: ${{ !cancelled() && github.ref_type == 'tag' && needs.package.result == 'success' }}
    needs: package
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
    steps:
      - uses: actions/download-artifact@v6
        with:
          pattern: steadycall-*
          path: packages
          merge-multiple: true
      - name: Attach the packages to the tag's release
        run: |
          gh release view "$GITHUB_REF_NAME" || gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes
          gh release upload --clobber "$GITHUB_REF_NAME" packages/*
