export { nodeId, type Observation } from './observation.js';
export { Observer, type ObserverOptions, type Outcome } from './observer.js';
export { watchMesh, type MeshWatch, type WatchOptions } from './watch-mesh.js';
