import { spawnSync } from 'node:child_process';

const PROGRAM = `
import email, json, sys
def read(part):
    if part.is_multipart():
        return [read(inner) for inner in part.get_payload()]
    name = part.get_param('name', header='content-disposition')
    return [part.get_content_type(), name, part.get_filename(), part.get_payload(decode=True).decode('latin-1')]
print(json.dumps(read(email.message_from_bytes(sys.stdin.buffer.read()))))
`;

let python;

/** `python3` is often a script that chooses a version, which takes longer than the program. */
function findPython() {
  const { stdout } = spawnSync('python3', ['-c', 'import sys; print(sys.executable)'], { encoding: 'utf8' });
  return stdout?.trim() || 'python3';
}

/** A multipart request as Python's email parser reads it, or nothing if Python is not installed. */
export function partsByPython({ headers, body }) {
  python ??= findPython();
  const input = Buffer.concat([Buffer.from(`Content-Type: ${headers['content-type']}\r\n\r\n`), body]);
  const { error, stdout } = spawnSync(python, ['-I', '-S', '-c', PROGRAM], { input });
  return error ? undefined : JSON.parse(stdout);
}
