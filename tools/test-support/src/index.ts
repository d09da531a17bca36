export { needDataset, needTool } from './requirements.js';
export { scratchFolder } from './scratch.js';
