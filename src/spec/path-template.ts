// OpenAPI has only `{name}` in a path. Frameworks also publish their own syntax, which this reads as they mean it.

export interface PathVariable {
  name: string;
  /** Set if the value has slashes of its own: its segments, with `*` for any one and `**` for any number. */
  segments?: string;
}

export interface PathTemplate {
  /** The path with nothing but `{name}` in it. */
  route: string;
  /** Each once. */
  variables: PathVariable[];
  /** The names in `{?page,size}`. */
  queryNames: string[];
  /** The expressions in braces that are not OpenAPI's. */
  foreign: string[];
}

// A regular expression after a colon may have braces of its own.
const EXPRESSION = /\{((?:[^{}]|\{[\d,]+\})+)\}|(?<=\/):(\w+)/g;

/** Reads `name=shelves/*` (gRPC gateways), `+name`, `*name` and `name+` (RFC 6570, Spring, Amazon), and `id:\d+` (JAX-RS). */
function readVariable(text: string): PathVariable {
  const [, resource, segments] = /^([\w.-]+)=(.+)$/.exec(text) ?? [];
  if (resource) return segments === '*' ? { name: resource } : { name: resource, segments: segments! };
  if (/^[+*][\w.-]+$|^[\w.-]+[+*]$/.test(text)) return { name: text.replace(/[+*]/, ''), segments: '**' };
  return { name: /^\s*([\w.-]+)\s*:./.exec(text)?.[1] ?? text };
}

/** RFC 6570's `?page,tags*` has the names `page` and `tags`. */
function readQueryNames(text: string): string[] {
  const names = text.slice(1).split(',');
  return names.map((name) => name.trim().replace(/\*$/, '')).filter(Boolean);
}

/** `declared` are the names of the operation's path parameters. Such a name is never taken apart. */
export function readPathTemplate(path: string, declared: string[]): PathTemplate {
  const variables = new Map<string, PathVariable>();
  const queryNames: string[] = [];
  const foreign: string[] = [];
  const add = (variable: PathVariable): string => {
    variables.set(variable.name, variable);
    return `{${variable.name}}`;
  };
  const route = path.replace(EXPRESSION, (written, text: string | undefined, afterColon: string) => {
    if (text === undefined) {
      const isVariable = declared.includes(afterColon) && !path.includes(`{${afterColon}}`);
      return isVariable ? add({ name: afterColon }) : written;
    }
    if (declared.includes(text)) return add({ name: text });
    if (/^[?&]/.test(text)) {
      queryNames.push(...readQueryNames(text));
      foreign.push(written);
      return '';
    }
    const variable = readVariable(text);
    if (variable.name !== text) foreign.push(written);
    return add(variable);
  });
  return { route, variables: [...variables.values()], queryNames, foreign };
}

/** Whether a variable stands in a query string that the path itself has, as in `/search?q={q}`. */
export function isInQueryString(route: string, name: string): boolean {
  return route.includes('?') && route.indexOf(`{${name}}`) > route.indexOf('?');
}
