description: gulp-swagger's AngularJS module and factory, on $http and $q.
extends: node
variables:
  isNode: false
