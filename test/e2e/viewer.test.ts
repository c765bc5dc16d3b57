import assert from 'node:assert/strict';
import { eventually, isColourful, isNear, workbenchTests, type Picture, type Rgb, type Viewer } from './harness';
import { poly, RISING_CUBE, stripes, VIRIDIS } from './viewer-files';

const ZIGZAG = [0, 0, 0, 1, 1, 0, 2, 0, 0, 3, 1, 0];
const { low, middle, high } = VIRIDIS;

const test = workbenchTests({
  files: {
    'stripes.vti': stripes([1, 10, 19]),
    'far.vti': stripes([1, 10, 19], '3e11 -8e11 5e10'),
    'gap.vti': stripes([1, 'nan', 19]),
    'decades.vti': stripes([1, 10, 100]),
    'changing.vti': stripes([1, 10, 19]),
    'cube.vti': RISING_CUBE,
    'line.vtp': poly(ZIGZAG, true),
    'cloud.vtp': poly(ZIGZAG, false),
    'no-points.vtp': poly([], false),
    'not-vtk.vtu': 'Segmentation fault\n',
  },
});

function centreOf(picture: Picture): Rgb {
  return picture.pixel(picture.width / 2 + 9, picture.height / 2 + 9);
}

async function assertStripes(viewer: Viewer, expected: readonly Rgb[]): Promise<void> {
  const picture = await viewer.picture();
  const { left, top, width, height } = picture.drawnBox();
  const found = [1, 3, 5].map((sixth) => picture.pixel(left + (sixth * width) / 6, top + height / 2));
  assert.ok(
    found.every((colour, i) => isNear(colour, expected[i])),
    `The stripes are ${found.join(' | ')}.`,
  );
}

for (const name of ['bracket.vtu', 'knot.vtp', 'orbital.vti', 'cylinder-flow.vtr', 'pipe-bend.vts']) {
  test(`one click shows ${name} framed and coloured, and one more slices it`, async (workbench) => {
    const viewer = await workbench.open(name);
    const surface = await viewer.picture();
    const { left, top, width, height } = surface.drawnBox();
    assert.ok(surface.share(isColourful) > 0.08);
    assert.ok(left > 0 && top > 0 && left + width < surface.width && top + height < surface.height);
    assert.ok(Math.max(width / surface.width, height / surface.height) > 0.55);
    assert.equal(await viewer.banner.count(), 0);
    await viewer.press('Slice');
    const slice = await viewer.picture();
    assert.ok(slice.share(isColourful) > 0.0002);
    assert.ok(slice.differenceFrom(surface) > 0.05);
  });
}

test('2D cells are flat-on in the colours of the legend, however far from the origin', async (workbench) => {
  const viewer = await workbench.open('stripes.vti');
  await assertStripes(viewer, [low, middle, high]);
  assert.match(await viewer.legend.innerText(), /^level\s+1\s[^]*19$/);
  const near = await viewer.picture();
  const { width, height } = near.drawnBox();
  assert.ok(Math.abs(width / height - 3) < 0.05);
  assert.equal((await (await workbench.open('far.vti')).picture()).differenceFrom(near), 0);
});

test('another array, a component or none colours the data, and names are only text', async (workbench) => {
  const viewer = await workbench.open('stripes.vti');
  await viewer.choose('Colour by', 'flow (cells)');
  await assertStripes(viewer, [high, low, middle]);
  await viewer.choose('Component', 'X');
  await assertStripes(viewer, [low, middle, high]);
  await viewer.choose('Colour by', '<b>x</b> (cells)');
  await assertStripes(viewer, [middle, middle, middle]);
  assert.match(await viewer.legend.innerText(), /<b>x<\/b>/);
  await viewer.choose('Colour by', 'Solid colour');
  assert.equal((await viewer.picture()).share(isColourful), 0);
  assert.equal(await viewer.legend.count(), 0);
});

test('log, manual and symmetric ranges and the colour map change the colours', async (workbench) => {
  const viewer = await workbench.open('decades.vti');
  await viewer.press('Colour map and range');
  await viewer.press('Log');
  await assertStripes(viewer, [low, middle, high]);
  await viewer.enter('Maximum', 10);
  await assertStripes(viewer, [low, high, high]);
  await viewer.press('Reverse');
  await assertStripes(viewer, [high, low, low]);
  await viewer.choose('Range', 'Symmetric');
  await viewer.choose('Colour map', 'Grey');
  await assertStripes(viewer, [
    [150, 150, 150],
    [135, 135, 135],
    [0, 0, 0],
  ]);
  assert.match(await viewer.legend.innerText(), /-100\s[^]*100$/);
});

test('NaN has a colour of its own, which can be changed', async (workbench) => {
  const viewer = await workbench.open('gap.vti');
  await assertStripes(viewer, [low, [153, 153, 153], high]);
  await viewer.press('Colour map and range');
  await viewer.control('Colour for NaN').fill('#ff0000');
  await assertStripes(viewer, [low, [255, 0, 0], high]);
});

test('edges are those of the cells; wireframe, points and opacity let the background through', async (workbench) => {
  const viewer = await workbench.open('stripes.vti');
  const surface = await viewer.picture();
  await viewer.choose('Style', 'With edges');
  const edged = await viewer.picture();
  const { left, top, width, height } = surface.drawnBox();
  const isOnSide = (x: number, y: number) =>
    [0, 1, 2, 3].some((side) => Math.abs(x - left - (side * width) / 3) < 4) ||
    [top, top + height].some((side) => Math.abs(y - side) < 4);
  assert.ok(edged.differenceFrom(surface) > 0.0005);
  assert.equal(
    edged.share((colour, x, y) => !isOnSide(x, y) && !isNear(colour, surface.pixel(x, y))),
    0,
  );
  for (const style of ['Wireframe', 'Points']) {
    await viewer.choose('Style', style);
    const share = (await viewer.picture()).drawnShare();
    assert.ok(share > 0.0005 && share < surface.drawnShare() / 10, `${style} covers ${share}.`);
  }
  await viewer.choose('Style', 'Surface');
  await viewer.enter('Opacity', 0.5);
  const halfway = (colour: Rgb) => colour.map((channel, i) => (channel + surface.background[i]) / 2) as unknown as Rgb;
  await assertStripes(viewer, [low, middle, high].map(halfway));
});

test('lines, and points with no cells, are visible', async (workbench) => {
  const line = await (await workbench.open('line.vtp')).picture();
  const cloud = await (await workbench.open('cloud.vtp')).picture();
  assert.ok(line.drawnShare() > 0.004);
  assert.ok(cloud.drawnShare() > 0.0004 && cloud.drawnShare() < line.drawnShare());
});

test('the slice follows its slider and axis, and says when it misses', async (workbench) => {
  const viewer = await workbench.open('cube.vti');
  await viewer.press('Slice');
  assert.ok((await viewer.picture()).shareOf(middle) > 0.1);
  await viewer.enter('Slice position', 1);
  assert.ok((await viewer.picture()).shareOf(high) > 0.1);
  await viewer.press('Slice across X');
  await viewer.press('View from +X');
  const picture = await viewer.picture();
  const [upper, lower] = [0.3, 0.7].map((share) => picture.pixel(picture.width / 2, share * picture.height));
  assert.ok(upper[1] > centreOf(picture)[1] && centreOf(picture)[1] > lower[1]);
  await viewer.enter('Slice coordinate', 5);
  assert.match(await viewer.message.innerText(), /misses/);
});

test('the camera orbits, pans, zooms and resets, by mouse and by keyboard', async (workbench) => {
  const viewer = await workbench.open('cube.vti');
  const home = await viewer.picture();
  const moves = [
    () => viewer.drag(120, 40),
    () => viewer.drag(80, 0, 'right'),
    () => workbench.page.mouse.wheel(0, -300),
    ...['ArrowLeft', 'Shift+ArrowUp', '-', 'y'].map((key) => () => viewer.canvas.press(key)),
  ];
  let last = home;
  for (const move of moves) {
    await move();
    last = await eventually(async () => {
      const picture = await viewer.picture();
      assert.ok(picture.differenceFrom(last) > 0.01);
      return picture;
    });
  }
  await viewer.press('Reset view');
  assert.equal((await viewer.picture()).differenceFrom(home), 0);
  await viewer.press('Orthographic');
  assert.ok((await viewer.picture()).differenceFrom(home) > 0.01);
});

test('the view survives hiding the tab and reloading the window', async (workbench) => {
  const viewer = await workbench.open('bracket.vtu');
  await viewer.choose('Colour by', 'hoop stress');
  await viewer.choose('Style', 'With edges');
  await viewer.press('Slice');
  await viewer.drag(60, 50);
  const before = await viewer.picture();
  await workbench.open('cube.vti');
  await workbench.tab('bracket.vtu').click();
  const assertRestored = () =>
    eventually(async () => {
      const restored = await workbench.viewer();
      assert.ok((await restored.picture()).differenceFrom(before) < 0.001);
      assert.match(await restored.legend.innerText(), /hoop stress/);
    });
  await assertRestored();
  await workbench.reload();
  await assertRestored();
});

test('a file that changes on disk is drawn again in the same view', async (workbench) => {
  const viewer = await workbench.open('changing.vti');
  await viewer.drag(40, 90, 'right');
  const box = (await viewer.picture()).drawnBox();
  workbench.writeFile('changing.vti', stripes([50, 30, 10]));
  await eventually(() => assertStripes(viewer, [high, middle, low]));
  const moved = (await viewer.picture()).drawnBox();
  assert.ok(Math.abs(moved.left - box.left) <= 1 && Math.abs(moved.top - box.top) <= 1);
  assert.match(await viewer.legend.innerText(), /50$/);
});

test('a broken file is drawn under a banner that names the cause and leads to it', async (workbench) => {
  const viewer = await workbench.open('broken.vti');
  assert.match(await viewer.banner.innerText(), /"temperature"[^]*CellData[^]*author meant[^]*Repair/);
  assert.ok((await viewer.picture()).share(isColourful) > 0.1);
  await viewer.control('Show problem').click();
  await workbench.page.locator('.view-line', { hasText: 'temperature' }).first().waitFor();
});

test('a file with nothing to draw says why', async (workbench) => {
  assert.match(await (await workbench.open('no-points.vtp')).message.innerText(), /empty/);
  const viewer = await workbench.open('not-vtk.vtu');
  assert.match(await viewer.banner.innerText(), /not a VTK/i);
  assert.match(await viewer.message.innerText(), /Nothing in this file can be drawn/);
  assert.deepEqual((await viewer.picture()).background, [31, 31, 31]);
});

test('at half width every control is within the view', async (workbench) => {
  await workbench.open('cylinder-flow.vtr');
  await workbench.command('View: New Editor Group to the Right');
  const viewer = await workbench.viewer();
  await viewer.frame.waitForFunction('innerWidth < 500');
  await viewer.press('Colour map and range');
  await viewer.press('Slice');
  const { width, outside } = await viewer.frame.evaluate(() => ({
    width: innerWidth,
    outside: [...document.querySelectorAll('[aria-label], .legend')].filter(
      (element) => element.getBoundingClientRect().right > innerWidth,
    ).length,
  }));
  assert.ok(width < 500);
  assert.equal(outside, 0);
  assert.ok((await viewer.picture()).height > 400);
});

test('the background and lines follow the theme', async (workbench) => {
  const viewer = await workbench.open('line.vtp');
  for (const [theme, grey] of [
    ['light', 255],
    ['highContrast', 0],
    ['dark', 31],
  ] as const) {
    await workbench.setTheme(theme);
    await eventually(async () => {
      const picture = await viewer.picture();
      assert.deepEqual(picture.background, [grey, grey, grey]);
      assert.ok(picture.share(([red]) => Math.abs(red - grey) > 150) > 0.003);
    });
  }
});
