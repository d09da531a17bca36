import { exitCodeFor } from './exit-codes.js';
import { tolerateClosedPipes } from './output.js';
import { createProgram } from './program.js';

tolerateClosedPipes();
try {
  await createProgram().parseAsync();
} catch (error) {
  // Not process.exit, which would cut off output that a pipe has yet to take.
  process.exitCode = exitCodeFor(error);
}
