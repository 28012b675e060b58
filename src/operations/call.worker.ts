// Repeats a call that overflowed its caller's stack.
import { nodeHost } from '../host/node/node-host.js';
import { answerMessages } from '../host/node/threads.js';
import { callHere, type Call } from './call.js';

answerMessages((message: Call) => callHere(nodeHost, message));
