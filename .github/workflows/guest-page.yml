name: Guest page

# By default GitHub Pages takes deployments only from the default branch, and refuses a tag's own run.
# A run that follows another belongs to that branch, and can still publish the tag's page.
on:
  workflow_run:
    workflows: [Installers]
    types: [completed]

jobs:
  publish:
    if: ${{ github.event.workflow_run.event == 'push' && github.event.workflow_run.conclusion == 'success' }}
    runs-on: ubuntu-24.04
    permissions:
      contents: read
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v5
        with:
          ref: ${{ github.event.workflow_run.head_sha }}
      - run: ./steadycall guest-page site
      - uses: actions/upload-pages-artifact@v4
        with:
          path: site
      - id: deploy
        uses: actions/deploy-pages@v4
