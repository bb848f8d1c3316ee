// A list in which one row is chosen, by mouse or keyboard. Only the rows near the visible ones are in the document.
import { element } from './dom.js';

/** In pixels, as in page.css. */
const ROW_HEIGHT = 22;
/** Rows are drawn in blocks of this many: the block at the top of the screen, and one on each side. */
const BLOCK = 200;

export interface RowSettings<Item> {
  draw: (item: Item) => HTMLElement;
  onChoose: (item: Item) => void;
  /** For a click or Enter. */
  onActivate?: (item: Item) => void;
}

export class RowList<Item> {
  items: Item[] = [];
  /** Of the chosen row, or -1. */
  index = -1;
  readonly #box: HTMLElement;
  readonly #rows = element('div.rows');
  readonly #settings: RowSettings<Item>;
  #first = 0;

  constructor(box: HTMLElement, settings: RowSettings<Item>) {
    this.#box = box;
    this.#settings = settings;
    box.tabIndex = 0;
    box.append(this.#rows);
    box.addEventListener('keydown', (event) => this.#onKey(event));
    // A report of errors takes its room from the lists, and must not push the chosen row out of sight.
    new ResizeObserver(() => {
      if (this.chosen) this.reveal(this.index, 1);
    }).observe(box);
    box.addEventListener('scroll', () => {
      if (this.#firstToDraw() !== this.#first) this.#draw();
    });
  }

  get chosen(): Item | undefined {
    return this.items[this.index];
  }

  /** Of the row in the middle of what can be seen. */
  get middleIndex(): number {
    return Math.floor((this.#box.scrollTop + this.#box.clientHeight / 2) / ROW_HEIGHT);
  }

  show(items: Item[], index: number): void {
    this.items = items;
    this.index = index;
    this.#rows.style.height = `${items.length * ROW_HEIGHT}px`;
    this.#draw();
  }

  choose(index: number): void {
    const item = this.items[index];
    if (item === undefined) return;
    this.index = index;
    this.reveal(index, 0);
    this.#markChosen();
    this.#settings.onChoose(item);
  }

  /** Scrolls until a row can be seen, with `margin` rows around it. */
  reveal(index: number, margin: number): void {
    const box = this.#box;
    const lowest = (index + 1 + margin) * ROW_HEIGHT - box.clientHeight;
    const highest = (index - margin) * ROW_HEIGHT;
    box.scrollTop = Math.min(Math.max(box.scrollTop, lowest), highest);
    if (this.#firstToDraw() !== this.#first) this.#draw();
  }

  focus(): void {
    this.#box.focus();
    if (this.index < 0) this.choose(0);
  }

  #firstToDraw(): number {
    const block = Math.floor(this.#box.scrollTop / ROW_HEIGHT / BLOCK);
    return Math.max(0, block - 1) * BLOCK;
  }

  #draw(): void {
    this.#first = this.#firstToDraw();
    const shown = this.items.slice(this.#first, this.#first + 3 * BLOCK);
    this.#rows.style.paddingTop = `${this.#first * ROW_HEIGHT}px`;
    this.#rows.replaceChildren(...shown.map((item, offset) => this.#drawRow(item, this.#first + offset)));
    this.#markChosen();
  }

  #drawRow(item: Item, index: number): HTMLElement {
    const row = this.#settings.draw(item);
    row.id = `${this.#box.id}-${index}`;
    row.classList.add('row');
    row.setAttribute('role', this.#box.getAttribute('role') === 'tree' ? 'treeitem' : 'option');
    row.addEventListener('click', () => {
      this.choose(index);
      this.#settings.onActivate?.(item);
    });
    return row;
  }

  #markChosen(): void {
    this.#rows.querySelector('[aria-selected]')?.removeAttribute('aria-selected');
    const row = this.#rows.children[this.index - this.#first];
    row?.setAttribute('aria-selected', 'true');
    this.#box.setAttribute('aria-activedescendant', row?.id ?? '');
  }

  #onKey(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const { index, chosen } = this;
    const page = Math.floor(this.#box.clientHeight / ROW_HEIGHT);
    const last = this.items.length - 1;
    const goals: Record<string, number> = {
      ArrowUp: index - 1,
      ArrowDown: index + 1,
      PageUp: index - page,
      PageDown: index + page,
      Home: 0,
      End: last,
    };
    const goal = goals[event.key];
    if (goal !== undefined) this.choose(Math.max(0, Math.min(goal, last)));
    else if (event.key === 'Enter' && chosen !== undefined) this.#settings.onActivate?.(chosen);
    else return;
    event.preventDefault();
  }
}
