#!/usr/bin/env node
/** The entry point. It sets V8 up for the command, and runs main.ts from V8's cache of compiled code. */
import { createRequire } from 'node:module';
import { runScript } from '../operations/code-cache';
import { tuneV8For } from './tune-v8';

/** Node has compiled code for its own modules, which V8 refuses once a flag has changed. */
const NEEDED_LATER = ['child_process', 'crypto', 'fs/promises', 'os', 'timers/promises', 'worker_threads'];
/** These stay for hours, so they load only the modules that they use. The whole script would hold 10 to 20 MB more. */
const SERVERS = ['mcp', 'serve'];

const [command = '', ...words] = process.argv.slice(2);
NEEDED_LATER.forEach((name) => void createRequire(import.meta.url)(`node:${name}`));
if (!words.includes('--semantic')) tuneV8For(command);
if (SERVERS.includes(command)) await import(new URL('main.js', import.meta.url).href);
else runScript('main.cjs', command);
