import fs from 'node:fs';
import path from 'node:path';
import { decode } from '../../load/read/decode.js';

const SPEC_FOLDERS = ['.', 'api', 'openapi', 'swagger', 'spec', 'specs', 'docs', 'src'];
const USUAL_NAME = /(^|\/)(openapi|swagger|api|index)\.\w+$/i;
const VERSION_FIELD = /(^["']?|[{,]\s*")(openapi|swagger)["']?\s*:\s*["']?[23]\.\d+(\.\d+)?["']?\s*([,}#]|$)/m;

function specsIn(folder: string): string[] {
  if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  return fs
    .readdirSync(folder)
    .filter((name) => /^(?!package(-lock)?\.json$)[^.].*\.(ya?ml|json)$/i.test(name))
    .map((name) => path.posix.join(folder, name))
    .filter((file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile())
    .filter((file) => VERSION_FIELD.test(decode(fs.readFileSync(file)).text));
}

/** The specs in the usual places, the likeliest first. */
export function findSpecs(): string[] {
  const specs = SPEC_FOLDERS.flatMap(specsIn);
  return specs.sort((a, b) => Number(USUAL_NAME.test(b)) - Number(USUAL_NAME.test(a)));
}
