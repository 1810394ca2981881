// Shows the page that pramlab trace writes, in a dialog.

import {byId, make} from './dom';
import type {Request} from './protocol';

export type Filter = Pick<Request, 'steps' | 'intoPrimitives'>;

const dialog = byId('viewer', HTMLDialogElement), holder = byId('viewer-page', HTMLElement);
const filterForm = byId('viewer-filter', HTMLFormElement);
const steps = byId('steps', HTMLInputElement), intoPrimitives = byId('into-primitives', HTMLInputElement);

let address = '';

function release() {
  URL.revokeObjectURL(address);
  holder.replaceChildren();
}

byId('close-viewer', HTMLButtonElement).onclick = () => dialog.close();
dialog.addEventListener('close', () => dialog.open || release());

export const viewerIsOpen = () => dialog.open;

/** openViewer calls record when the user asks for other steps. */
export function openViewer(page: string, filter: Filter, step: number | undefined, record: (filter: Filter) => void) {
  release();
  steps.value = filter.steps ?? '';
  intoPrimitives.checked = filter.intoPrimitives ?? false;
  filterForm.onsubmit = event => {
    event.preventDefault();
    dialog.close();
    record({steps: steps.value, intoPrimitives: intoPrimitives.checked});
  };
  address = URL.createObjectURL(new Blob([page], {type: 'text/html'}));
  const frame = make('iframe', {title: 'The step viewer', src: step === undefined ? address : `${address}#step=${step}`});
  frame.onload = () => {
    frame.contentWindow?.addEventListener('keydown', event => event.key === 'Escape' && !event.defaultPrevented && dialog.close());
    frame.contentWindow?.focus();
  };
  dialog.showModal();
  holder.append(frame);
}
