# An API without operations, models, tags or servers.
openapi: 3.1.0
info: { title: Empty, version: '1' }
paths: {}
