description: Typed reactive forms for the operations that have a body.
extends: angular-http
reserved: [ApiFormArray, ApiFormControl, ApiFormError, ApiFormGroup, ApiFormModels, ApiFormRecord, ApiFormShape]
files:
  - { template: form-models.ts.mustache, when: formModels }
  - template: form.ts.mustache
    each: operation
    when: body
    output: 'forms/{{fileName}}.form.ts'
  - copy: runtime/angular/forms/containers.ts
  - copy: runtime/angular/forms/converted.ts
  - copy: runtime/angular/forms/index.ts
  - copy: runtime/angular/forms/inputs.ts
  - copy: runtime/angular/forms/local-times.ts
  - copy: runtime/angular/forms/rendered.ts
  - copy: runtime/angular/forms/shaped.ts
  - copy: runtime/angular/forms/shapes.ts
  - copy: runtime/angular/forms/single.ts
  - copy: runtime/angular/forms/submit.ts
  - copy: runtime/angular/forms/union.ts
  - copy: runtime/equality.ts
  - copy: runtime/formats.ts
  - copy: runtime/multiples.ts
  - copy: runtime/sizes.ts
