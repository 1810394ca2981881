import {Actions} from './actions';
import {notify} from './dom';
import {compileEngine, download} from './download';
import {Engine} from './engine';
import type {Catalogue} from './protocol';
import {Workspace} from './workspace';

async function start() {
  const module = compileEngine();
  // Compiling as you type has a worker of its own, so that a long run does not hold it up.
  const checker = new Engine(module), runner = new Engine(module);
  const catalogue = await (await download('catalogue.json')).json() as Catalogue;
  const workspace: Workspace = new Workspace(catalogue, checker, () => actions.abandon());
  const actions = new Actions(workspace, runner);
  await workspace.start();
  await module; // so that a failure to load it shows
}

start().catch((error: unknown) => notify(`The playground could not start. ${String(error)}`));
