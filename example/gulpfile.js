import path from 'node:path';
import { finished } from 'node:stream/promises';
import gulp from 'gulp';
import swagger from 'gulp-openapi-compiler';

const SPEC = 'api/index.yaml';

const CLIENT = {
  filename: 'api.js',
  codegen: {
    className: 'SeedLibrary',
    template: {
      class: 'templates/class.mustache',
      method: 'templates/method.mustache',
      request: 'templates/request.mustache',
    },
  },
};

function save(files) {
  const announce = (file) => console.log(`Wrote ${path.relative(process.env.INIT_CWD ?? '.', file.path)}`);
  return files.pipe(gulp.dest('build')).on('data', announce);
}

export function schema() {
  return save(gulp.src(SPEC).pipe(swagger('schema.json')));
}

export function client() {
  return save(gulp.src(SPEC).pipe(swagger(CLIENT)));
}

/** Rebuilds on every change to the spec, to a file that it refers to, or to a template. */
export function watch() {
  const targets = [{ filename: 'schema.json' }, CLIENT];
  return Promise.all(targets.map((options) => finished(save(swagger.watch(SPEC, options)))));
}

export default gulp.parallel(schema, client);
