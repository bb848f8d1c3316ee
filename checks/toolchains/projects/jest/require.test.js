const defineTests = require('./tests.js');

defineTests(require('gulp-openapi-compiler'), require('gulp-openapi-compiler/client'));
