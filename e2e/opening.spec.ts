import { services, walls } from '../test/support/site';
import { expect, test } from './support/app';

test('files that cannot be read are named with their causes, and cost nothing else', async ({ app }) => {
  await app.dropFiles([
    { name: 'Empty.ifc', content: '' },
    walls(),
    { name: 'Cut.ifc', content: walls().content.slice(0, 900) },
    { name: 'Tower.rvt', content: 'binary' },
    { name: 'Broken.plenum', content: 'PK' },
  ]);
  for (const cause of [
    /Empty.ifc: .* empty/,
    /Cut.ifc: .* cut off/,
    /Tower.rvt: .* Revit/,
    /Broken.plenum: .* damaged/,
  ]) {
    await expect(app.messages.getByRole('alert').filter({ hasText: cause })).toBeVisible();
  }
  await app.chooseFiles([services(), walls()]);
  await expect(app.messages).toContainText('Walls.ifc is open already.');
  await expect(app.rows(app.tree)).toHaveText(['Walls', 'Services']);
});

test('a load and a run can be cancelled, and then done again', async ({ app, context }) => {
  // Workers cannot start while their scripts are held back, so the work lasts until it is cancelled.
  const holdWorkers = () => context.route(/(load|clash)-worker/, () => {});
  await holdWorkers();
  await app.dropFiles([walls(), services()], { wait: false });
  await app.button('Cancel Walls.ifc').click();
  await expect(app.page.getByRole('progressbar')).toHaveCount(1);
  await app.button('Cancel Services.ifc').click();
  await expect(app.button('Choose files')).toBeVisible();
  await context.unrouteAll();
  await app.dropFiles([walls(), services()]);

  await holdWorkers();
  await app.button('Run').click();
  await app.button('Cancel Finding clashes').click();
  await expect(app.button('Find clashes')).toBeVisible();
  await context.unrouteAll();
  await app.runClashes();
  await expect(app.pile('3 need openings')).toBeVisible();
  await expect(app.messages).toBeEmpty();
});

test('an element that gave no mesh is listed for its model', async ({ app }) => {
  const content = walls().content.replace(/IFCEXTRUDEDAREASOLID\(#\d+/, 'IFCEXTRUDEDAREASOLID(#9999');
  await app.dropFiles([{ name: 'Walls.ifc', content }]);
  await app.tree.getByTitle('1 element gave no mesh').click();
  await expect(app.page.getByRole('list', { name: 'Unchecked and doubtful elements' })).toContainText('Wall 1');
});
