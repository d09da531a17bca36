/** The lines that are not indented, each with the indented ones below it. The header is left out. */
export function blocksOf(snapshot: string): Map<string, string[]> {
  const blocks = new Map<string, string[]>();
  let lines: string[] = [];
  for (const line of snapshot.split(/\r?\n/).slice(2)) {
    if (line.startsWith('  ')) lines.push(line.trim());
    else if (line !== '') blocks.set(line, (lines = []));
  }
  return blocks;
}
