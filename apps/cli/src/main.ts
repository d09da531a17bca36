import { EXIT, exitCodeFor } from './command/exit-codes.js';
import { printNotice } from './output/output.js';
import { createProgram } from './program.js';

process.stderr.on('error', () => undefined);
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // `motewise ... | head` is no failure: the rest is dropped and the exit code stands.
  if (error.code === 'EPIPE') return;
  printNotice(`the output cannot be written: ${error.message}`);
  process.exitCode = EXIT.badInput;
});

try {
  await createProgram().parseAsync();
} catch (error) {
  // Not process.exit, which would cut off output that a pipe has yet to take.
  process.exitCode = exitCodeFor(error);
}
