/** @fileoverview Tells the app how its picture and voice come out here. */

/** Of each kind of inbound stream, by W3C's names. */
const FIGURES = {
  video: ['framesPerSecond', 'freezeCount', 'totalFreezesDuration', 'pauseCount', 'totalPausesDuration'],
  audio: ['totalSamplesReceived', 'concealedSamples'],
};

/**
 * What a browser does not measure is left out.
 * @param {!Array<!Object>} stats From getStats().
 * @return {string} A message for the data channel.
 */
export function playoutReport(stats) {
  const fields = ['playout'];
  for (const stream of stats.filter((stat) => stat.type === 'inbound-rtp')) {
    const add = (name, value) => Number.isFinite(value) && fields.push(`${stream.kind}.${name}=${+value.toFixed(3)}`);
    FIGURES[stream.kind].forEach((name) => add(name, stream[name]));
    // Playing has gone on since the figures were gathered.
    add('estimatedPlayoutTimestamp', stream.estimatedPlayoutTimestamp + performance.timeOrigin + performance.now() - stream.timestamp);
  }
  return fields.join('&');
}
