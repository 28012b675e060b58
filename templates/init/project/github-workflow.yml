name: Product lines
on: [push, pull_request]

permissions:
  contents: read

jobs:
  variants:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - name: Install polyr
        # npm 12 installs from a URL only if told to.
        run: npm install --no-save --allow-git=all --allow-remote=all "${POLYR_PACKAGE:?Set this repository variable to the git URL or tarball of polyr}"
        env:
          POLYR_PACKAGE: ${{ vars.POLYR_PACKAGE }}
      - uses: actions/cache@v4
        with:
          path: .polyr/cache
          key: polyr-${{ github.sha }}
          restore-keys: polyr-
      - run: npx --no -- polyr validate LINE
      - run: npx --no -- polyr check LINE
      - run: npx --no -- polyr test LINE
      # That ran the tests on every variant, but no executable. A sample of those covers the rest.
      - run: npx --no -- polyr build LINE --sample pairwise --test
