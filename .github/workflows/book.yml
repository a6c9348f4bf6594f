# Builds the book, with warnings as errors, and publishes it on GitHub Pages from main.
name: book

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: astral-sh/setup-uv@v6
      - name: Build the book
        env:
          HUB: ${{ vars.JUPYTERHUB_URL }}
        run: >-
          uv run --group book python book/build.py
          --repository "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY" --hub "$HUB"
      - uses: actions/upload-pages-artifact@v3
        with:
          path: book/_build/html

  publish:
    if: github.ref == 'refs/heads/main'
    needs: build
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4
