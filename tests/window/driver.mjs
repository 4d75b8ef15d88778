// Starts the real program under tauri-driver on a display of its own, and speaks WebDriver to it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { desktopProgram } from './programs.mjs';

const PATIENCE_MS = 60_000;
const children = new Set();

/** Tries `attempt` until it gives something truthy, and returns that. */
export async function until(attempt, what) {
  const deadline = Date.now() + Number(process.env.SARLEDGER_PATIENCE_MS ?? PATIENCE_MS);
  for (;;) {
    let failure;
    const value = await Promise.resolve()
      .then(attempt)
      .catch((error) => void (failure = error));
    if (value) return value;
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}`, { cause: failure });
    await sleep(80);
  }
}

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/** Each child leads a process group, so that stopping it stops what it started too. */
async function start(program, args, options) {
  const child = spawn(program, args, { detached: true, ...options });
  await once(child, 'spawn').catch(() => {
    throw new Error(`The window tests need ${program}. See docs/window-development.md.`);
  });
  children.add(child);
  return child;
}

function stop(child) {
  if (!children.delete(child)) return;
  try {
    process.kill(-child.pid);
  } catch {
    // It has ended by itself.
  }
}

process.on('exit', () => [...children].forEach(stop));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

/** `home` holds the program's settings, apart from the user's own. */
export async function startDriver({ args, home, program = desktopProgram }) {
  const screen = ['-displayfd', '3', '-screen', '0', '1920x1080x24', '-nolisten', 'tcp'];
  const xvfb = await start('Xvfb', screen, { stdio: ['ignore', 'ignore', 'ignore', 'pipe'] });
  const [display] = await once(xvfb.stdio[3], 'data');
  const env = {
    ...process.env,
    DISPLAY: `:${String(display).trim()}`,
    GDK_BACKEND: 'x11',
    NO_AT_BRIDGE: '1',
    // Xvfb has no GPU, and drawing through an emulated one is far slower than drawing without.
    WEBKIT_DISABLE_COMPOSITING_MODE: '1',
    XDG_CONFIG_HOME: join(home, 'config'),
    XDG_DATA_HOME: join(home, 'data'),
    XDG_CACHE_HOME: join(home, 'cache'),
    SARLEDGER_USER: 'Test engineer',
  };
  const [port, nativePort] = await freePorts(2);
  const stdio = process.env.SARLEDGER_DRIVER_LOG ? 'inherit' : 'ignore';
  const driver = await start('tauri-driver', ['--port', port, '--native-port', nativePort], { env, stdio });
  const stopAll = () => [driver, xvfb].forEach(stop);

  async function request(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      body: body && JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }

  try {
    await until(() => request('GET', '/status'), 'tauri-driver');
    const launchedAt = Date.now();
    const capabilities = { alwaysMatch: { 'tauri:options': { application: program, args } } };
    const { sessionId } = await request('POST', '/session', { capabilities });
    const send = (method, path, body) => request(method, `/session/${sessionId}${path}`, body);
    const close = () =>
      Promise.race([send('DELETE', '').catch(() => {}), sleep(5000, null, { ref: false })]).finally(stopAll);
    return { env, launchedAt, send, close };
  } catch (error) {
    stopAll();
    throw error;
  }
}
