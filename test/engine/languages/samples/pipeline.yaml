name: it's a build
# What runs.
jobs:
  test:
    steps:
      - run: npm test
  lint: {}
branches:
- main
- next
