extends: ../../../example/packs/go
files:
  - { template: main.go.mustache, output: main/main.go }
