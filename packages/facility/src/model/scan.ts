/** Visits `source` and then the nodes that it can reach, nearest first, until `visit` returns false. */
export type Scan = (source: number, visit: (node: number, distance: number) => boolean) => void;
