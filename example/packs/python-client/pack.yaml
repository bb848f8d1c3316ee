description: A typed client on httpx, for Python 3.11 and later.
language: python
variables:
  package: api_client
# The names that the templates declare or import beside those from the spec.
reserved: [ApiClient, ApiCredentials, additional_properties, close_connections, dataclasses, datetime]
types:
  binary: _values.File
  string/date: datetime.date
  string/date-time: datetime.datetime
  # Where a parent with a discriminator is expected, any of its subtypes may stand.
  reference: '{{declaration.typeName}}{{#subtypes}}{{#isObject}} | {{declaration.typeName}}{{/isObject}}{{/subtypes}}'
files:
  - { template: client.py.mustache, output: '{{package}}/client.py' }
  - { template: models.py.mustache, output: '{{package}}/models.py' }
  - { copy: runtime/__init__.py, output: '{{package}}/__init__.py' }
  - { copy: runtime/_bodies.py, output: '{{package}}/_bodies.py' }
  - { copy: runtime/_calls.py, output: '{{package}}/_calls.py' }
  - { copy: runtime/_replies.py, output: '{{package}}/_replies.py' }
  - { copy: runtime/_styles.py, output: '{{package}}/_styles.py' }
  - { copy: runtime/_values.py, output: '{{package}}/_values.py' }
