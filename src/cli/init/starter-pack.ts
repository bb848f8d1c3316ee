/** What `init --pack` writes. It does not lie in `templates/`, where it would be a built-in pack. */
export const STARTER_PACK: Record<string, string> = {
  'pack.yaml': `# "openapi-compiler view SPEC" prints all that the templates can read.
# For code, name its language here, such as python or go. Each value then has a {{&targetType}}.
# language: python
variables:
  # Change it with --var withModels=false, or in codegen.mustache.
  withModels: true
files:
  # One file for the whole API, named like its template.
  - template: operations.md.mustache
  # One file for each model. "each" can also be operation, tag, declaration or enum.
  - template: model.md.mustache
    each: model
    output: 'models/{{fileName}}.md'
    when: withModels
`,
  'operations.md.mustache': `# {{api.title}}
{{#operations}}

## {{name}}

\`{{method}} {{path}}\`
{{#parameters.length}}

{{/parameters.length}}
{{#parameters}}
{{> field}}
{{/parameters}}
{{/operations}}
`,
  'model.md.mustache': `# {{name}}
{{#properties.length}}

{{/properties.length}}
{{#properties}}
{{> field}}
{{/properties}}
`,
  'field.mustache': `{{! Every template is also a partial. This one serves both parameters and properties. }}
- \`{{name}}\`{{#required}} (required){{/required}}
`,
};
