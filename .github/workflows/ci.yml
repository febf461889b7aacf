# Checks every pull request and every push to main.
#
# To publish the app, set Settings > Pages > Source to "GitHub Actions". Then start this workflow by hand with "publish"
# ticked, or set the repository variable PUBLISH_PAGES to "true" to publish every push to main that passes.
name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:
    inputs:
      publish:
        description: Publish the app to GitHub Pages
        type: boolean
        default: false

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    outputs:
      has-site: ${{ steps.site.outcome == 'success' }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 20
          cache: npm
      - run: .ci/run
      - name: Keep the pictures of failed tests
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: test-results
          path: test-results
          if-no-files-found: ignore
      - name: Keep the app that was tested
        id: site
        if: inputs.publish || (github.event_name == 'push' && vars.PUBLISH_PAGES == 'true')
        uses: actions/upload-pages-artifact@v4
        with:
          path: dist/app

  publish:
    needs: check
    if: needs.check.outputs.has-site == 'true'
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    concurrency: pages
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4
