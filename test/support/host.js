// This machine as a host, and the loaders that most tests need on it.
import { userCacheFolder as cacheFolderOf } from '../../src/host/cache.js';
import { nodeHost as host } from '../../src/host/node/node-host.js';
import { parsePrelude, readPrelude as preludeOf } from '../../src/workspace/prelude.js';
import { Workspace } from '../../src/workspace/workspace.js';

export { host };
export const newWorkspace = () => new Workspace(host);
export const loadLine = (argument) => newWorkspace().loadLine(argument);
export const loadModel = (argument) => newWorkspace().loadModel(argument);
export const readPrelude = () => preludeOf(host);
export const prelude = parsePrelude(host);
export const userCacheFolder = () => cacheFolderOf(host);
