const QUANTITIES = new Map([
  [1, { name: 'Temperature', unit: '°C' }],
  [2, { name: 'Humidity', unit: '%' }],
  [3, { name: 'Light', unit: 'lx' }],
  [4, { name: 'Battery', unit: 'V' }],
  [5, { name: 'Pressure', unit: 'hPa' }],
  [6, { name: 'Battery level', unit: '%' }],
  [7, { name: 'Channel use', unit: '%' }],
  [8, { name: 'Airtime', unit: '%' }],
  [9, { name: 'Wind speed', unit: 'm/s' }],
  [10, { name: 'Wind direction', unit: '°' }],
  [11, { name: 'Rain in the last hour', unit: 'mm' }],
  [12, { name: 'Soil moisture', unit: '%' }],
  [13, { name: 'Soil temperature', unit: '°C' }],
]);

const WHOLE = new Intl.NumberFormat('en-US');
const MEASURED = new Intl.NumberFormat('en-US', { maximumFractionDigits: 2 });
const SMALL = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 });
const CLOCK = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium' });
const DAY_AND_CLOCK = new Intl.DateTimeFormat(undefined, {
  dateStyle: 'medium',
  timeStyle: 'short',
});

export const NONE = '–';

export const whole = (count: number): string => WHOLE.format(count);
export const counted = (count: number, noun: string): string =>
  `${whole(count)} ${noun}${count === 1 ? '' : 's'}`;
export const percent = (share: number): string => `${Math.floor(100 * share + 1e-9)}%`;
export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function quantityOf(quantity: number): { name: string; unit: string } {
  return QUANTITIES.get(quantity) ?? { name: `Quantity ${quantity}`, unit: '' };
}

export function measured(value: number, unit = ''): string {
  return `${(Math.abs(value) < 1 ? SMALL : MEASURED).format(value)} ${unit}`.trim();
}

export function moment(iso: string): string {
  const date = new Date(iso);
  return (date.toDateString() === new Date().toDateString() ? CLOCK : DAY_AND_CLOCK).format(date);
}

export function matches(text: string, search: string): boolean {
  return text.toLowerCase().includes(search.trim().toLowerCase());
}

/** A duty cycle is a fraction of a percent. */
export const fineShare = (share: number): string => `${SMALL.format(100 * share)}%`;

export function lifeText(years: number | null): string {
  if (years === null) return 'On mains';
  return years < 1
    ? counted(Math.floor(365 * years), 'day')
    : `${(Math.floor(10 * years) / 10).toFixed(1)} years`;
}

const UNITS = [
  ['d', 86_400_000],
  ['h', 3_600_000],
  ['min', 60_000],
  ['s', 1000],
] as const;

/** As the gateway reads it back. */
export function durationText(ms: number): string {
  const [unit, size] = UNITS.find(([, each]) => ms % each === 0) ?? ['ms', 1];
  return `${ms / size}${unit}`;
}
