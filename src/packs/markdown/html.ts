// The HTML in a description that may render, if the user allows that. Each tag is written anew from its harmless parts.

const VOID_TAGS = 'br hr img'.split(' ');
const TABLE_PARTS = 'caption thead tbody tfoot tr th td'.split(' ');
const HARMLESS_TAGS = new Set([
  ...VOID_TAGS,
  ...TABLE_PARTS,
  ...'a abbr b blockquote code dd del details div dl dt em h4 h5 h6 i ins kbd li mark ol p pre'.split(' '),
  ...'s small span strong sub summary sup table u ul'.split(' '),
]);
const ATTRIBUTES = ['href', 'src', 'alt', 'title', 'colspan', 'rowspan'];

/** A web or mail address, or a relative URL. An `&` counts as a colon, since an entity could spell that of a scheme. */
const isHarmlessUrl = (url: string): boolean => /^(https?:|mailto:)/i.test(url) || !/^[^/?#]*[:&]/.test(url);

const escapeAttribute = (value: string): string => value.replace(/["'<>`\\|]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** The attributes of a tag that are known to be harmless. Absent if one of its URLs may be a script. */
function attributesOf(written: string): string | undefined {
  let kept = '';
  for (const [, key, ...values] of written.matchAll(/([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))/g)) {
    const name = key!.toLowerCase();
    const value = values.join('');
    if ((name === 'href' || name === 'src') && !isHarmlessUrl(value)) return undefined;
    if (ATTRIBUTES.includes(name)) kept += ` ${name}="${escapeAttribute(value)}"`;
  }
  return kept;
}

/** The tags of one description, which must not reach beyond it. */
export class HarmlessHtml {
  readonly #open: string[] = [];

  /** Nothing for a tag that stays text. `before` is what stands in front of it on its line. */
  rewrite(tag: string, before: string): string | undefined {
    const [, slash, written = '', rest = ''] = /^<(\/?)(\w+)(.*?)\/?>$/s.exec(tag) ?? [];
    const name = written.toLowerCase();
    const attributes = attributesOf(rest);
    const isMisplaced = TABLE_PARTS.includes(name) && !this.#open.includes('table');
    if (!HARMLESS_TAGS.has(name) || attributes === undefined || isMisplaced) return undefined;

    let html = `<${name}${attributes}>`;
    if (!VOID_TAGS.includes(name)) {
      if (!slash) this.#open.push(name);
      else if (this.#open.includes(name)) html = this.close(this.#open.lastIndexOf(name));
      else return undefined;
    }
    // A tag at the start of a line would begin a block of raw HTML, in which Markdown's escapes mean nothing.
    return /^[\s>*+\d.)-]*$/.test(before) ? `<wbr>${html}` : html;
  }

  /** The end tags of the open elements, innermost first. `from` is the depth of the outermost one to close. */
  close(from = 0): string {
    return this.#open
      .splice(from)
      .reverse()
      .map((name) => `</${name}>`)
      .join('');
  }
}
