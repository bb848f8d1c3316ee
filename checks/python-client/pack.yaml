extends: ../../example/packs/python-client
files:
  - template: names.py.mustache
