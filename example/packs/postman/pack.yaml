description: A Postman collection, in format 2.1.
files:
  - { template: collection.mustache, output: postman_collection.json }
