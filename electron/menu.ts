import { app, Menu, type MenuItemConstructorOptions as Item } from 'electron';
import type { MenuCommand } from '../engine/service/api.ts';

export function setMenu(send: (command: MenuCommand) => void): void {
  const onMac = process.platform === 'darwin';
  const item = (label: string, command: MenuCommand, keys?: string): Item => ({
    label,
    accelerator: keys && `CmdOrCtrl+${keys}`,
    click: () => send(command),
  });
  const line: Item = { type: 'separator' };
  const roles = (...names: Item['role'][]): Item[] => names.map((role) => ({ role }));

  const file = [
    item('Open…', 'open', 'O'),
    item('Open the Example', 'openExample'),
    item('Close Project', 'closeProject'),
    line,
    item('Save As…', 'saveAs', 'S'),
    item('Export…', 'export', 'E'),
    line,
    ...roles(onMac ? 'close' : 'quit'),
  ];
  const edit = [
    item('Undo', 'undo', 'Z'),
    item('Redo', 'redo', process.platform === 'win32' ? 'Y' : 'Shift+Z'),
    line,
    ...roles('cut', 'copy', 'paste', 'selectAll'),
    line,
    item('Find a Unit', 'find', 'F'),
  ];
  const design = [
    item('Run', 'run', 'Enter'),
    item('Stop', 'stop', '.'),
    line,
    item('Read a Design File…', 'readDesignFile'),
    item('Write a Design File…', 'writeDesignFile'),
  ];
  const view = [
    item('Frame', 'stepFrame', '1'),
    item('Design', 'stepDesign', '2'),
    item('Results', 'stepResults', '3'),
    item('Sample', 'stepSample', '4'),
    line,
    ...roles('resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen'),
    ...(app.isPackaged ? [] : roles('reload', 'toggleDevTools')),
  ];

  app.setAboutPanelOptions({ applicationName: 'Stratacre', applicationVersion: app.getVersion() });
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(onMac ? roles('appMenu') : []),
      { label: '&File', submenu: file },
      { label: '&Edit', submenu: edit },
      { label: '&Design', submenu: design },
      { label: '&View', submenu: view },
      onMac ? { role: 'windowMenu' } : { label: '&Help', submenu: roles('about') },
    ]),
  );
}
