export type { AttachOptions, Attachment } from './attachment.js';
export { setUpBoard, type BoardSetup, type LinkOptions, type Request } from './board-link.js';
export { startBridge, type Bridge, type BridgeOptions } from './bridge.js';
export { checkPort, openPort } from './open-port.js';
export { findPort, listUsbPorts, type PortSpec, type UsbPort } from './ports.js';
