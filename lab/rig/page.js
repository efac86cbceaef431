// What the pages of a measured call share: files in the work folder, and the number and picture of each frame.
export const config = await (await fetch('/config')).json();
const { role, height, bits, cellHeight, sampleMs } = config;
export const post = (name, body) => fetch('/' + name, { method: 'POST', body });
export const wait = async name => (await fetch('/' + name)).text();
export const pause = ms => new Promise(resolve => setTimeout(resolve, ms));
const events = [], samples = [];

// Copies whole rows of the luma plane; 4:2:0 needs an even first row and count.
async function lumaRows(frame, top, rows) {
  const { x, y, width: w } = frame.visibleRect, rect = { x, y: y + top, width: w, height: rows };
  const bytes = new Uint8Array(frame.allocationSize({ rect }));
  await frame.copyTo(bytes, { rect });
  return bytes.subarray(0, w * rows);
}

async function numberIn(frame) {
  const { width: w, height: h } = frame.visibleRect;
  const row = await lumaRows(frame, Math.floor(cellHeight / 2 * h / height) & ~1, 2);
  const cell = i => row[Math.floor((i + 0.5) * w / (2 * bits))];
  let number = 0;
  for (let bit = 0; bit < bits; bit++) {
    const contrast = cell(2 * bit) - cell(2 * bit + 1);
    if (Math.abs(contrast) < 60) return -1;
    if (contrast > 0) number |= 1 << bit;
  }
  return number;
}

export async function watch(track) {
  const frames = new MediaStreamTrackProcessor({ track, maxBufferSize: 4 }).readable.getReader();
  for (let sampled = 0; ;) {
    const { value: frame, done } = await frames.read(), now = Date.now();
    if (done) return;
    const number = await numberIn(frame);
    events.push([now / 1000, number]);
    if (role !== 'sender' && now - sampled >= sampleMs) {
      const { width: w, height: h } = frame.visibleRect;
      samples.push({ index: events.length - 1, w, luma: await lumaRows(frame, 0, h) });
      sampled = now;
    }
    frame.close();
  }
}

// Once the rig says so, it ends the calls and hands over all that was watched.
export async function report(calls) {
  await wait('stop');
  await post(role + '.stats', JSON.stringify([...(await calls[0].getStats()).values()]));
  calls.forEach(call => call.close());
  for (const { index, w, luma } of samples) await post(`sample-${role}-${index}-${w}`, luma);
  await post(role + '.json', JSON.stringify(events));
}
