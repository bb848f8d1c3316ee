import { execSync } from 'node:child_process';
import fs from 'node:fs';
import gulp from 'gulp';
import swagger, { dest } from 'gulp-openapi-compiler';

function generate() {
  const codegen = { type: 'fetch', imports: 'js' };
  return gulp.src('api.yaml').pipe(swagger({ codegen })).pipe(dest('build/api'));
}

async function transpile() {
  // tsc does not remove the output of a file that is no longer generated.
  fs.rmSync('src/api', { recursive: true, force: true });
  execSync('npx --no -- tsc --project tsconfig.api.json', { stdio: 'inherit' });
}

export const api = gulp.series(generate, transpile);
