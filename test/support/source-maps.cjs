// Makes stack traces point at src/. Node's --enable-source-maps does not reach the command line's vm.Script.
const fs = process.getBuiltinModule('node:fs');
const path = process.getBuiltinModule('node:path');
const { fileURLToPath } = process.getBuiltinModule('node:url');

const DIST = path.join(__dirname, '../../dist/');

const maps = new Map();

function mapOf(file) {
  if (!maps.has(file)) {
    const { SourceMap } = process.getBuiltinModule('node:module');
    const hasMap = file.startsWith(DIST) && fs.existsSync(`${file}.map`);
    maps.set(file, hasMap ? new SourceMap(JSON.parse(fs.readFileSync(`${file}.map`, 'utf8'))) : undefined);
  }
  return maps.get(file);
}

function inSource(site) {
  const [name, line, column] = [site.getFileName() ?? '', site.getLineNumber(), site.getColumnNumber()];
  const file = name.startsWith('file:') ? fileURLToPath(name) : name;
  const entry = mapOf(file)?.findEntry(line - 1, column - 1);
  if (!entry?.originalSource) return site;
  const source = path.resolve(path.dirname(file), entry.originalSource);
  const place = `${source}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
  return String(site).replace(`${name}:${line}:${column}`, () => place);
}

const format = Error.prepareStackTrace;
Error.prepareStackTrace = (error, sites) => format(error, sites.map(inSource));
