variants:
  image: node:20
  cache:
    key: polyr
    paths: [.polyr/cache]
  script:
    # npm 12 installs from a URL only if told to.
    - npm install --no-save --allow-git=all --allow-remote=all "${POLYR_PACKAGE:?Set this CI variable to the git URL or tarball of polyr}"
    - npx --no -- polyr validate LINE
    - npx --no -- polyr check LINE
    - npx --no -- polyr test LINE --junit junit-all.xml
    # That ran the tests on every variant, but no executable. A sample of those covers the rest.
    - npx --no -- polyr build LINE --sample pairwise --test --junit junit.xml
  artifacts:
    when: always
    reports:
      junit: [junit-all.xml, junit.xml]
