export { needDataset, needTool } from './requirements.js';
export { scratchFolder } from './scratch.js';
export { freePort } from './ports.js';
export { startPostgres } from './postgres.js';
export { CHROMIUM_FLAGS } from './tools.js';
