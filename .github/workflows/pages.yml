name: Publish the site

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read
  pages: write
  id-token: write

concurrency: pages

jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - id: pages
        uses: actions/configure-pages@v5
      - run: npm ci --ignore-scripts
      - run: npm run build
      - run: node dist/node/krigsheet.js site --url "$URL" --out public --namespace "$NAMESPACE" --revision "$GITHUB_RUN_NUMBER" ${PERPETUAL:+--perpetual}
        env:
          URL: https://${{ steps.pages.outputs.host }}${{ steps.pages.outputs.base_path }}
          NAMESPACE: ${{ vars.KRIGSHEET_NAMESPACE }}
          PERPETUAL: ${{ vars.KRIGSHEET_PERPETUAL }}
      - uses: actions/upload-pages-artifact@v3
        with:
          path: public
      - id: deployment
        uses: actions/deploy-pages@v4
