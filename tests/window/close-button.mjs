// The test's display has no window manager, so the message that its close button would send is sent here.
import { once } from 'node:events';
import { connect } from 'node:net';

const [INTERN_ATOM, SEND_EVENT, CLIENT_MESSAGE] = [16, 25, 33];

const words = (...numbers) => Buffer.from(new Uint32Array(numbers).buffer);

/** Sends WM_DELETE_WINDOW to `window`, in the X11 core protocol. */
export async function pressCloseButton(display, window) {
  const socket = connect(`/tmp/.X11-unix/X${display.slice(1)}`);
  async function read(bytes) {
    let data;
    while (!(data = socket.read(bytes))) await once(socket, 'readable');
    return data;
  }
  async function atom(name) {
    const padded = Buffer.alloc(Math.ceil(name.length / 4) * 4);
    padded.write(name);
    socket.write(Buffer.concat([words(INTERN_ATOM | ((2 + padded.length / 4) << 16), name.length), padded]));
    return (await read(32)).readUInt32LE(8);
  }

  // Little-endian, version 11, no authorisation.
  socket.write(words('l'.charCodeAt(0) | (11 << 16), 0, 0));
  await read((await read(8)).readUInt16LE(6) * 4);
  const message = [
    CLIENT_MESSAGE | (32 << 8),
    window,
    await atom('WM_PROTOCOLS'),
    await atom('WM_DELETE_WINDOW'),
  ];
  socket.write(words(SEND_EVENT | (11 << 16), window, 0, ...message, 0, 0, 0, 0));
  // Its reply shows that the message has gone out.
  await atom('WM_PROTOCOLS');
  socket.destroy();
}
