import { FIRE_IDS, services, walls } from '../test/support/site';
import { expect, test, WEEKLY } from './support/app';

const TABS = ['Views', 'Classification', 'Models', 'Openings', 'Checks', 'Visibility', 'Take-off', 'Issues', 'Clashes'];
const DIALOGS = [
  'Triage rules',
  'Clashes by company or model',
  'Clash matrix of trades',
  'Selection sets',
  'Model schedule',
  'All projects',
  'Tag elements',
  'Export all topics as BCF',
  'Report of all topics, for Word or print',
  'Send all open topics to each company',
  'Keyboard and mouse',
  'Find a command',
];
const COLOUR_RULES = ['color-contrast', 'link-in-text-block'];

for (const colorScheme of ['light', 'dark'] as const) {
  test(`every panel passes axe in the ${colorScheme} theme`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    // A theme changes nothing but colours.
    const check = (name) => app.expectAccessible(name, colorScheme === 'dark' ? COLOUR_RULES : undefined);
    await check('Welcome');
    await app.dropFiles([walls(), services()]);
    await app.runClashes();
    await app.rows().first().click();
    await app.button('Schedules').click();
    await app.giveName();
    await app.command('New topic from this view');
    await expect(app.button('All topics')).toBeVisible();
    await check('A topic');
    await app.button('All topics').click();
    await page.getByRole('listbox', { name: 'Topics' }).getByRole('option').click({ button: 'right' });
    await check('A menu');
    await page.keyboard.press('Escape');
    await app.button('Dashboard').click();
    await check('Dashboard');
    await app.button('Dashboard').click();
    await app.command('Start the meeting');
    // An issue's view ends a walk when it arrives.
    await expect(
      page.getByRole('region', { name: 'Meeting' }).getByRole('img', { name: /^Cross-section/ }),
    ).toBeVisible();
    await app.settled();
    await app.command('Plan and 3D side by side');
    await app.command('Walk');
    await expect(app.button(/^Let go/)).toBeVisible();
    await check('The meeting, a plan beside it, and walking');
    await app.button('Close the plan').click();
    await app.button('End the meeting').click();
    await app.command('Find openings');
    await app.command('Run the checks');
    await app.command('Cut level');
    await app.command('Place an observer');
    await expect(page.getByText('Click where the observer stands')).toBeVisible();
    await app.view.click();
    await app.rows(app.tree).or(page.getByRole('row')).last().click();
    await app.command('Colour by model, or by any property');
    for (const name of TABS) {
      await app.tab(name);
      await check(name);
    }
    await app.dropFiles([FIRE_IDS]);
    await page.getByText('Walls are rated').click();
    await check('IDS');
    await page.getByRole('radio', { name: 'Rules' }).click();
    await check('Rules');
    for (const name of ['Edit the clash test', 'Opening settings', 'New rule']) {
      await app.command(name);
      await check(name);
    }
    // Dialogs share their colours with the panels.
    for (const name of colorScheme === 'light' ? DIALOGS : []) {
      await app.command(name);
      await expect(app.dialog()).toBeVisible();
      await check(name);
      await page.keyboard.press('Escape');
    }
  });
}

test('the weekly round can be done with the keyboard alone', WEEKLY, async ({ app, page }) => {
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await app.chooseFiles([walls(), services()], () => press('Control+O'));
  await press('Control+Enter');
  await expect(app.pile('2 to fix')).toBeChecked();
  await app.settled();
  await press('ArrowDown', '3');
  await expect(app.button('Reviewed 2')).toBeVisible();
  await press('T');
  await expect(app.dialog('Who is writing?')).toBeVisible();
  await page.keyboard.type('Coordinator\n');
  await expect(page.getByLabel('Title', { exact: true })).toHaveValue(/^Pipes are drawn inside walls, Ground: /);

  const reached = new Set();
  for (let stop = 0; stop < 70; stop++) {
    await press('Tab');
    reached.add(await page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent));
  }
  for (const name of ['Models and their elements', 'Fit everything', 'Issues', 'Open viewpoint 1', 'New comment'])
    expect(reached).toContain(name);
});
