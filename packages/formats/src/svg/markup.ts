/** A drawing that is `WIDTH` wide, and can be stacked on others. */
export interface Panel {
  readonly height: number;
  readonly markup: string;
}

export const WIDTH = 1000;
export const MARGIN = 40;
/** The room that `heading` takes. */
export const HEADING_HEIGHT = 64;

/** Okabe and Ito's palette, which color-blind readers can tell apart. */
export const COLORS = {
  ink: '#222',
  faint: '#999',
  node: '#0072b2',
  sink: '#d55e00',
  branches: ['#0072b2', '#009e73', '#e69f00', '#cc79a7', '#56b4e9'],
} as const;

/** Replaces the characters that XML cannot hold at all, and escapes those with a meaning. */
export function escape(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

type Attributes = Readonly<Record<string, string | number>>;

export function rounded(value: number): number {
  return Math.round(value * 100) / 100;
}

/** `children` are markup. A user's words go through `text` or `tooltip`. */
export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? rounded(value) : escape(value)}"`,
  );
  const start = `<${name}${pairs.join('')}`;
  return children.length > 0 ? `${start}>${children.join('')}</${name}>` : `${start}/>`;
}

export function text(x: number, y: number, words: string, attributes: Attributes = {}): string {
  return element('text', { x, y, ...attributes }, escape(words));
}

export function tooltip(words: string): string {
  return element('title', {}, escape(words));
}

/** Keeps the end of a long id, which is where addresses differ. */
export function shortened(id: string, maxLength: number): string {
  const characters = [...id];
  return characters.length <= maxLength ? id : `…${characters.slice(1 - maxLength).join('')}`;
}

export function heading(title: string, legend: string): string {
  return (
    text(MARGIN, 30, title, { 'font-size': 17, 'font-weight': 'bold' }) +
    text(MARGIN, 50, legend, { 'font-size': 12, fill: '#555' })
  );
}

export function svgDocument(panels: readonly Panel[]): string {
  let height = 0;
  const groups = panels.map((panel) => {
    const group = element('g', { transform: `translate(0 ${height})` }, panel.markup);
    height += Math.ceil(panel.height);
    return group;
  });
  const frame = { width: WIDTH, height, viewBox: `0 0 ${WIDTH} ${height}` };
  const style = { 'font-family': 'sans-serif', 'font-size': 11, fill: COLORS.ink };
  const paper = element('rect', { width: WIDTH, height, fill: '#fff' });
  const attributes = { xmlns: 'http://www.w3.org/2000/svg', ...frame, ...style };
  return `${element('svg', attributes, paper, groups.join('\n'))}\n`;
}
