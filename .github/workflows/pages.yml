# This workflow passes actionlint, but has never been run.
name: Publish the page

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency: pages

jobs:
  build:
    runs-on: ubuntu-latest
    # Debian 12 is the one system on which the toolchain is tested.
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v7
      # The workspace belongs to another user than the container's.
      - run: git config --system --add safe.directory '*'
      - run: npm run build
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist

  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
