description: What the packs beside this one have in common. Each declares the spec's types, and prints its literals.
files:
  - template: expected.txt.mustache
