import { neighborsOf, type Graph } from '@motewise/graph';

export function chromaticNumber(graph: Graph): number {
  const fits = (colors: number[], count: number): boolean => {
    if (colors.length === graph.ids.length) return true;
    const taken = [...neighborsOf(graph, colors.length)].map((other) => colors[other]);
    const choices = Math.min(count, Math.max(-1, ...colors) + 2);
    return [...Array(choices).keys()].some(
      (color) => !taken.includes(color) && fits([...colors, color], count),
    );
  };
  let count = 0;
  while (!fits([], count)) count++;
  return count;
}

export function cliqueNumber(graph: Graph, among = [...graph.ids.keys()]): number {
  const sizes = among.map((node) => {
    const later = [...neighborsOf(graph, node)].filter((other) => other > node);
    return (
      1 +
      cliqueNumber(
        graph,
        later.filter((other) => among.includes(other)),
      )
    );
  });
  return Math.max(0, ...sizes);
}

export function isClique(graph: Graph, ids: string[]): boolean {
  const nodes = ids.map((id) => graph.ids.indexOf(id));
  return nodes.every((a, at) => nodes.slice(0, at).every((b) => neighborsOf(graph, a).includes(b)));
}
