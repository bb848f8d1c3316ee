/** `before` is the template's own text in front of the value, with which the value could form something new. */
export type Escape = (text: string, before: string) => string;

export const unescaped: Escape = (text) => text;
