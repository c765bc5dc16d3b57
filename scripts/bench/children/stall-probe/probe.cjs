// An extension that notes each time that its host's thread is late, as "when,milliseconds".
const { appendFile } = process.getBuiltinModule('node:fs');

const [PERIOD, WORTH_NOTING] = [2, 5];

module.exports.activate = () => {
  let last = performance.now();
  setInterval(() => {
    const late = performance.now() - last - PERIOD;
    if (late > WORTH_NOTING)
      appendFile(String(process.env.VTK_LENS_STALLS), `${Date.now()},${late}\n`, () => undefined);
    last = performance.now();
  }, PERIOD);
};
