import { useEffect, useState } from 'preact/hooks';

const THEME_KEY = 'motewise-theme';
const CHANGED = 'themechange';
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

function chosenTheme(): string | null {
  try {
    return localStorage.getItem(THEME_KEY);
  } catch {
    return null;
  }
}

const systemTheme = (): string => (systemIsDark.matches ? 'dark' : 'light');
const currentTheme = (): string | undefined => document.documentElement.dataset.theme;

function apply(theme = chosenTheme() ?? systemTheme()): void {
  document.documentElement.dataset.theme = theme;
  dispatchEvent(new Event(CHANGED));
}

apply();
systemIsDark.addEventListener('change', () => apply());

/** Going back to the system's theme follows the system again. */
export function switchTheme(): void {
  const theme = currentTheme() === 'dark' ? 'light' : 'dark';
  apply(theme);
  try {
    if (theme === systemTheme()) localStorage.removeItem(THEME_KEY);
    else localStorage.setItem(THEME_KEY, theme);
  } catch {
    // Without storage, the choice lasts until the page is left.
  }
}

const COLORS = [
  'surface',
  'text',
  'muted',
  'line',
  'accent',
  'good',
  'warn',
  'bad',
  'head',
] as const;

/** The style sheet's colors, for what is drawn on a canvas. */
export type Palette = Readonly<Record<(typeof COLORS)[number], string>>;

function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  return Object.fromEntries(
    COLORS.map((name) => [name, style.getPropertyValue(`--${name}`)]),
  ) as Palette;
}

export function usePalette(): Palette {
  const [palette, setPalette] = useState(readPalette);
  useEffect(() => {
    const update = (): void => setPalette(readPalette());
    addEventListener(CHANGED, update);
    return () => removeEventListener(CHANGED, update);
  }, []);
  return palette;
}
