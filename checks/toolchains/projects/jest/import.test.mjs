import { createRequire } from 'node:module';
import swagger, { compile, SpecError } from 'gulp-openapi-compiler';
import * as client from 'gulp-openapi-compiler/client';
import defineTests from './tests.js';

defineTests(swagger, client);

test('import and require give the same objects', () => {
  const require = createRequire(import.meta.url);
  expect(require('gulp-openapi-compiler').compile).toBe(compile);
  expect(require('gulp-openapi-compiler').SpecError).toBe(SpecError);
  expect(require('gulp-openapi-compiler/client').ApiError).toBe(client.ApiError);
});
