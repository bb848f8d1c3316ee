// All text reaches the page through `element`, as text. Nothing is ever parsed as HTML.

export type Child = Node | string;

/** `name` is a tag's name, followed by any classes as in CSS: `p.hint`. */
export function element(name: string, ...children: Child[]): HTMLElement {
  const [tag = '', ...classes] = name.split('.');
  const made = document.createElement(tag);
  made.classList.add(...classes);
  made.append(...children);
  return made;
}

export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

/** Shows what stands between backticks as code. */
export function withCode(text: string): Child[] {
  return text.split('`').map((part, index) => (index % 2 ? element('code', part) : part));
}
