export { runScript } from '../engine/base/code-cache';
