# This workflow passes actionlint, but has never been run.
name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # Debian 12 is the one system on which the toolchain is tested.
    container:
      image: node:20-bookworm
      options: --shm-size=1g
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
      # The workspace belongs to another user than the container's.
      - run: git config --system --add safe.directory '*'
      # Firefox refuses to run as root under another user's home.
      - run: HOME=/root npm test
