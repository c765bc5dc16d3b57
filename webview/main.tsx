import '@vscode/codicons/dist/codicon.css';
import '../media/viewer.css';
import { render } from 'preact';
import type { HostMessage, WebviewMessage } from '../src/protocol';
import { App } from './panels/app';
import { Connection } from './state/connection';
import { Loader } from './state/loader';
import { restoreView } from './state/view-state';

declare function acquireVsCodeApi(): {
  postMessage(message: WebviewMessage): void;
  getState(): unknown;
  setState(state: unknown): void;
};

const vscode = acquireVsCodeApi();
const send = (message: WebviewMessage): void => vscode.postMessage(message);
const connection = new Connection(send);
const loader = new Loader(connection);

window.addEventListener('message', ({ data }: MessageEvent<HostMessage>) => {
  if (data.type === 'fileChanged') loader.reload();
  else if ('id' in data) connection.receive(data);
});

render(
  <App
    loader={loader}
    connection={connection}
    send={send}
    savedView={restoreView(vscode.getState())}
    save={(view) => vscode.setState(view)}
  />,
  document.getElementById('viewer')!,
);
