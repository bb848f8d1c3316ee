description: NgRx actions, an effect, a reducer and selectors for each operation.
extends: angular-forms
variables:
  # What the keys in the state and the types of the actions start with.
  storeName: api
reserved: [ApiState, ApiStoredFile, ApiStoreError]
files:
  - template: store.ts.mustache
    each: operation
    output: 'store/{{fileName}}.store.ts'
  - copy: runtime/angular/plain-data.ts
  - copy: runtime/angular/store.ts
