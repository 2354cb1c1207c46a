# Publishes the course on GitHub Pages, once Settings > Pages > Source is "GitHub Actions".
# Every sheet of this repository goes out, without solutions or hidden tests. To hold some
# back, name the others after "site", as in: site --out "$RUNNER_TEMP/site" 00 01 02
name: Pages

on:
  push:
  workflow_dispatch:

permissions:
  contents: read
  pages: write
  id-token: write

concurrency:
  group: pages-${{ github.ref }}

jobs:
  publish:
    if: >-
      github.event_name == 'workflow_dispatch' ||
      github.event.repository.has_pages && github.ref_name == github.event.repository.default_branch
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-go@v6
        with:
          go-version: "1.26"
      - run: go run ./cmd/krylov site --out "$RUNNER_TEMP/site"
      - uses: actions/upload-pages-artifact@v5
        with:
          path: ${{ runner.temp }}/site
      - id: deploy
        uses: actions/deploy-pages@v5
