// The root package's `prepack`.
import { stageCommand } from './pack.js';

stageCommand();
