extends: ../base
language: ruby
files:
  - template: main.rb.mustache
