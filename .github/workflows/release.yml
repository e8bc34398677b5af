name: release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

env:
  DENO_VERSION: 2.9.6

jobs:
  test:
    uses: ./.github/workflows/ci.yml

  # Each executable is built and tried on its own system.
  build:
    strategy:
      matrix:
        include:
          - { runner: ubuntu-24.04, system: linux-x86_64 }
          - { runner: ubuntu-24.04-arm, system: linux-aarch64 }
          - { runner: macos-15-intel, system: macos-x86_64 }
          - { runner: macos-15, system: macos-aarch64 }
          - { runner: windows-2025, system: windows-x86_64 }
    runs-on: ${{ matrix.runner }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
      - uses: denoland/setup-deno@v2
        with:
          deno-version: ${{ env.DENO_VERSION }}
      - run: deno task check:tag "$GITHUB_REF_NAME"
      - run: deno task compile:bun --output dist/inlay-${{ matrix.system }}
      - if: runner.os == 'Linux'
        run: |
          sudo apt-get update -qq && sudo apt-get install -qq musl-tools
          deno task compile:slim --output dist/inlay-slim-${{ matrix.system }}
      - run: deno task smoke dist/*
      - name: The full executable for musl, tried on Alpine
        if: runner.os == 'Linux'
        run: |
          deno task compile:bun --libc musl --output dist/inlay-${{ matrix.system }}-musl
          docker run --rm -v "$PWD/dist/inlay-${{ matrix.system }}-musl:/inlay:ro" alpine \
            sh -ec 'apk add -q libstdc++; test "$(/inlay -t "{{ 6 * 7 }}")" = 42'
      - name: What is the same for every system
        if: matrix.system == 'linux-x86_64'
        run: |
          deno task bundle
          deno task pack
          deno task licences
          bun=$(deno eval 'import { BUN_VERSION } from "./tools/build/bun.ts"; console.log(BUN_VERSION)')
          curl -fsSL -o dist/LICENSES-bun.md "https://raw.githubusercontent.com/oven-sh/bun/bun-v$bun/LICENSE.md"
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.system }}
          path: dist/*

  # A version on JSR cannot be taken back, so this waits for everything else.
  publish:
    needs: [test, build]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
      id-token: write
    steps:
      - uses: actions/checkout@v7
      - uses: denoland/setup-deno@v2
        with:
          deno-version: ${{ env.DENO_VERSION }}
      - uses: actions/download-artifact@v8
        with:
          path: dist
          merge-multiple: true
      - run: sha256sum inlay* LICENSES* > SHA256SUMS
        working-directory: dist
      - run: deno publish
      - run: gh release create "$GITHUB_REF_NAME" dist/* --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
