description: gulp-swagger's Node class, as one CommonJS file without dependencies.
variables:
  isNode: true
  # The methods bring the runtime along unless they are inside this section.
  withRuntime: { hasRuntime: true }
  hasRuntime: false
files:
  - template: class.mustache
    view: class
    output: api.js
