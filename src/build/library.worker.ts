// Repeats a call of the library that overflowed its caller's stack.
import { parentPort, workerData } from 'node:worker_threads';
import { call } from './library-call.js';

parentPort?.postMessage(await call(workerData.name, workerData.args, true));
