export { InputError } from '@motewise/core';
export { createNetwork, type Network } from '@motewise/radio';
export { createReport, type ReportOptions } from './create-report.js';
export type { Finding, FindingKind, FindingRow } from './finding.js';
export type { BatteryOptions } from './forecasts.js';
export type { NodeForecast, Report, ReportContent } from './report.js';
