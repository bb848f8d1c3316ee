// Ajv compiles each file under the current folder, and finds the files that it refers to.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { fileValidators } from '../../test/support/schema-files.js';

const files = fs.readdirSync('.', { recursive: true }).filter((name) => name.endsWith('.json'));
assert.ok(files.length, 'There are no schemas.');

const validatorAt = fileValidators({});
for (const file of files) await validatorAt(path.resolve(file));
