description: An API reference, with an index, a page for each tag and one for each model.
files:
  - template: index.mustache
    output: index.md
  - template: tag.mustache
    each: tag
    output: '{{fileName}}.md'
  - template: model.mustache
    each: model
    output: 'models/{{fileName}}.md'
  - template: webhook.mustache
    each: webhook
    output: 'webhooks/{{fileName}}.md'
